namespace Mapper.Graph.Statistics;

internal readonly record struct CohortKey(string Type, int? Year);

/// <summary>Something that is counted for each work, with its name in tables.</summary>
internal sealed record WorkMeasure(string Name, Distribution Counts);

/// <summary>Some works, such as those of one type and year, by what is counted for each.</summary>
/// <param name="Authors">Its authorships.</param>
/// <param name="References">The distinct works that it cites, in the snapshot or not.</param>
/// <param name="Citations">The works of the snapshot that cite it.</param>
/// <param name="ReportedCitations">OpenAlex's own count, which also covers works outside a partial snapshot.</param>
internal sealed record Cohort(Distribution Authors, Distribution References, Distribution Citations, Distribution ReportedCitations)
{
    public Cohort()
        : this(new(), new(), new(), new())
    {
    }

    public long Works => References.Count;

    /// <summary>The counts of links, by their names in tables.</summary>
    public IEnumerable<WorkMeasure> Links =>
        [new("references", References), new("citations", Citations), new("reported_citations", ReportedCitations)];

    public static Cohort Of(IEnumerable<Cohort> parts) => new(
        Distribution.Of(parts.Select(part => part.Authors)),
        Distribution.Of(parts.Select(part => part.References)),
        Distribution.Of(parts.Select(part => part.Citations)),
        Distribution.Of(parts.Select(part => part.ReportedCitations)));
}
