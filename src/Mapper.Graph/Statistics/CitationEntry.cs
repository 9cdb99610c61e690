using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Graph.Statistics;

/// <summary>A citation of a work, or the work itself, which sorts after all its citations.</summary>
/// <param name="work">The cited work's ID.</param>
/// <param name="cohort">The number of the work's cohort; null for a citation.</param>
internal readonly ref struct CitationEntry(ReadOnlySpan<byte> work, int? cohort = null) : IEntry<CitationEntry>
{
    public ReadOnlySpan<byte> Work { get; } = work;

    public int? Cohort { get; } = cohort;

    public static CitationEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new CitationEntry(fields.IdKey(), fields.AtEnd ? null : fields.Int32());
    }

    public void Write(EntryWriter entry)
    {
        entry.Raw(Work);
        if (Cohort is { } cohort)
        {
            entry.Number(cohort);
        }
    }
}
