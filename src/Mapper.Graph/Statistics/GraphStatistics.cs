using System.Text.Json.Nodes;
using Mapper.Graph.Records;
using Mapper.Jobs;

namespace Mapper.Graph.Statistics;

/// <summary>A figure before and after disambiguation, with its name in tables. Without clusters the two are one.</summary>
internal sealed record BeforeAndAfter<T>(string Name, T Before, T After);

/// <summary>The works of one type.</summary>
internal sealed record TypeCohort(string Type, Cohort Works);

/// <summary>The figures of a graph. The snapshot is read once, and whatever grows with it is sorted on disk.</summary>
internal sealed class GraphStatistics
{
    public required GraphSources Sources { get; init; }

    public required bool HasClusters { get; init; }

    public required bool HasAssignedFields { get; init; }

    public required IReadOnlyDictionary<CohortKey, Cohort> Cohorts { get; init; }

    public required Cohort All { get; init; }

    public required long Abstracts { get; init; }

    public required EntityCounts EntitiesBefore { get; init; }

    public required EntityCounts EntitiesAfter { get; init; }

    public required CareerFigures CareersBefore { get; init; }

    public required CareerFigures CareersAfter { get; init; }

    /// <summary>The largest first.</summary>
    public required IReadOnlyList<FieldCount> Fields { get; init; }

    /// <summary>The largest first.</summary>
    public required IReadOnlyList<FieldPair> FieldPairs { get; init; }

    public IReadOnlyList<BeforeAndAfter<long>> Counts =>
    [
        new("works", All.Works, All.Works),
        new("abstracts", Abstracts, Abstracts),
        new("authors", EntitiesBefore.Authors, EntitiesAfter.Authors),
        new("orcid_authors", EntitiesBefore.AuthorsWithOrcid, EntitiesAfter.AuthorsWithOrcid),
        new("institutions", EntitiesBefore.Institutions, EntitiesAfter.Institutions),
        new("sources", EntitiesBefore.Sources, EntitiesAfter.Sources),
        new("journals", EntitiesBefore.Journals, EntitiesAfter.Journals),
        new("conferences", EntitiesBefore.Conferences, EntitiesAfter.Conferences),
        new("subjects", EntitiesBefore.Subjects, EntitiesAfter.Subjects),
    ];

    public IReadOnlyList<BeforeAndAfter<Distribution>> Authorship =>
    [
        new("authors_per_paper", All.Authors, All.Authors),
        new("papers_per_author", CareersBefore.Papers, CareersAfter.Papers),
        new("coauthors_per_author", CareersBefore.Coauthors, CareersAfter.Coauthors),
    ];

    public static GraphStatistics Count(GraphRecords records, Job job)
    {
        var annotations = records.Annotations;
        using var counter = new WorkCounter(annotations, job);
        CountWorks(records, counter, job);

        var cohorts = counter.Cohorts();
        var all = Cohort.Of(cohorts.Values);
        var careers = counter.After.Count();
        var careersBefore = annotations.HasClusters ? counter.Before.Count() : careers;
        var entities = EntityCounts.Of(records.Entities.Read());
        records.RefuseIfEmpty(all.Works + entities.Authors + entities.Institutions + entities.Sources + entities.Subjects);
        return new GraphStatistics
        {
            HasClusters = annotations.HasClusters,
            HasAssignedFields = annotations.HasFields,
            Cohorts = cohorts,
            All = all,
            Abstracts = counter.Abstracts,
            EntitiesBefore = annotations.HasClusters ? EntityCounts.Of(records.Entities.ReadBeforeDisambiguation()) : entities,
            EntitiesAfter = entities,
            CareersBefore = careersBefore,
            CareersAfter = careers,
            Fields = counter.Fields.Counts(),
            FieldPairs = counter.Fields.Pairs(careers),
            Sources = records.Describe(AnnotationKind.Mentions, AnnotationKind.Subjects),
        };
    }

    /// <summary>The most common first.</summary>
    public IReadOnlyList<TypeCohort> ByType() =>
    [
        .. Cohorts.GroupBy(cohort => cohort.Key.Type, cohort => cohort.Value)
            .Select(type => new TypeCohort(type.Key, Cohort.Of(type)))
            .OrderByDescending(type => type.Works.Works)
            .ThenBy(type => type.Type, StringComparer.Ordinal),
    ];

    /// <summary>The dated works of one type, or of all.</summary>
    public SortedDictionary<int, Cohort> ByYear(string? type = null)
    {
        var dated = Cohorts.Where(cohort => cohort.Key.Year is not null && (type is null || cohort.Key.Type == type));
        return new(dated.GroupBy(cohort => cohort.Key.Year!.Value, cohort => cohort.Value).ToDictionary(year => year.Key, Cohort.Of));
    }

    public JsonObject ToJson() => new()
    {
        ["input"] = Sources.InputToJson(),
        ["counts"] = new JsonObject(Counts.Select(count => Member(count.Name, count.After))),
        ["before_disambiguation"] = new JsonObject(Counts.Select(count => Member(count.Name, count.Before))),
        ["authorship"] = new JsonObject(Authorship.Select(measure => Member(measure.Name, measure.After.ToJson()))),
        ["per_work"] = new JsonObject(All.Links.Select(measure => Member(measure.Name, measure.Counts.ToJson()))),
        ["results"] = Sources.ResultsToJson(),
    };

    private static KeyValuePair<string, JsonNode?> Member(string name, JsonNode value) => new(name, value);

    private static void CountWorks(GraphRecords records, WorkCounter counter, Job job) => records.ReadWorks(works =>
    {
        using var stage = job.Progress.Start("Counting works");
        var collector = records.Entities.NewCollector();
        foreach (var bytes in works)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var work = new Node(bytes);
            counter.Add(work);
            collector.AddNamedBy(work);
            stage.Advance();
        }
    });
}
