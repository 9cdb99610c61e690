using Mapper.Sorting;

namespace Mapper.Mapping.Cases;

/// <summary>Names a case within one run.</summary>
internal readonly record struct CaseKey(long Number, CaseKind Kind)
{
    public static CaseKey Read(scoped ref EntryReader reader) => new(reader.Number(), (CaseKind)reader.Byte());

    public EntryWriter Write(EntryWriter entry) => entry.Number(Number).Byte((int)Kind);
}
