using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Mapping.Cases;

/// <summary>Names a case by its kind, its subject's ID and a signature of everything that its verdicts depend on.</summary>
internal readonly ref struct CaseKey
{
    private CaseKey(ReadOnlySpan<byte> bytes) => Bytes = bytes;

    public ReadOnlySpan<byte> Bytes { get; }

    public CaseKind Kind => (CaseKind)Bytes[0];

    /// <summary>The key lies in <paramref name="room"/>.</summary>
    public static CaseKey Of(CaseKind kind, scoped ReadOnlySpan<byte> subjectKey, ulong signature, EntryWriter room) =>
        new(room.Clear().Byte((int)kind).Raw(subjectKey).Fixed64(signature).Span);

    public static CaseKey Read(scoped ref EntryReader reader) => new(reader.Raw(1 + RecordId.KeyOf(reader.Rest[1..]).Length + sizeof(ulong)));
}
