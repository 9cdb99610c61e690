using Mapper.Sorting;

namespace Mapper.Subjects.Tagging;

/// <summary>A document of a venue, or one of its topics. They sort by venue, and the documents come first.</summary>
/// <param name="Key">The venue's folded name.</param>
/// <param name="Topic">The topic's label; empty for a document.</param>
/// <param name="Name">For a document, the venue's name as it has it; null for a topic.</param>
internal readonly record struct VenueEntry(string Key, string Topic, string? Name) : IEntry<VenueEntry>
{
    public static VenueEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new VenueEntry(fields.Key(), fields.Key(), fields.AtEnd ? null : fields.Key());
    }

    public void Write(EntryWriter entry)
    {
        entry.Key(Key).Key(Topic);
        if (Name is not null)
        {
            entry.Key(Name);
        }
    }
}
