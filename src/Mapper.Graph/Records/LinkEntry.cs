using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>What speaks for or against a source record's link. The first that holds decides.</summary>
internal enum LinkStanding : byte
{
    Reviewed,
    Contradicted,
    Sure,
}

/// <summary>A row of <c>map</c>'s results, sorted by source record and then by standing. An empty target is no link.</summary>
internal readonly record struct LinkEntry(string Source, LinkStanding Standing, string Target) : IEntry<LinkEntry>
{
    public static LinkEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new LinkEntry(fields.Key(), (LinkStanding)fields.Byte(), fields.Key());
    }

    public void Write(EntryWriter entry) => entry.Key(Source).Byte((int)Standing).Key(Target);
}
