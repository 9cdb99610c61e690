using System.Text.Json.Nodes;
using Mapper.Jobs;

namespace Mapper.Graph.Tests.Statistics;

/// <summary>Holds every table to a direct count of the fixture, made in memory from its JSON.</summary>
public sealed class GraphStatisticsTests : IDisposable
{
    private static readonly string Snapshot = Repository.Fixture("graph/openalex");
    private static readonly string Results = Repository.Fixture("graph/results");

    private static readonly List<JsonNode> Works = [.. Records("works").GroupBy(Id).Select(copies => copies.Last()).Where(work => Id(work) != "W1099")];

    private static readonly Dictionary<string, string> Clusters =
        File.ReadLines(Path.Combine(Results, "clusters.csv")).Select(line => line.Split(',')).ToDictionary(cells => cells[0], cells => cells[1]);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Job.DefaultMemory)]
    [InlineData(1000)]
    public void Entities_and_authorship_equal_a_direct_count(long memory)
    {
        Run(memory, Results);

        var authors = (bool after) => Works.SelectMany(work => Team(work, after)).Append("A202").Distinct().Count();
        Table("entity_counts.csv").Should().Equal(
            "works,48,48", Row("abstracts", Works.Count(HasAbstract), Works.Count(HasAbstract)), Row("authors", authors(false), authors(true)),
            "orcid_authors,1,1", "institutions,3,3", "sources,4,4", "journals,3,3", "conferences,1,1", "subjects,12,12");
        (authors(false) - authors(true)).Should().Be(2);
        Table("authorship.csv").Should().Equal(
            Measure("authors_per_paper", after => Works.Select(work => Team(work, after).Count)),
            Measure("papers_per_author", after => Careers(after).Select(career => career.Count())),
            Measure("coauthors_per_author", after => Careers(after).Select(career => career.SelectMany(work => Team(work, after)).Except([career.Key]).Count())));

        static bool HasAbstract(JsonNode work) => work["abstract_inverted_index"] is not null;

        static string Measure(string name, Func<bool, IEnumerable<int>> counts) =>
            Row([name, .. new[] { counts(false), counts(true) }.SelectMany(values => new object[] { values.Average(), Median(values), values.Max() })]);
    }

    [Theory]
    [InlineData(Job.DefaultMemory)]
    [InlineData(1000)]
    public void References_and_citations_equal_a_direct_count_by_type_and_year(long memory)
    {
        Run(memory);

        var types = Works.Select(work => (Type: "all", Work: work)).Concat(Works.Select(work => (Type: (string)work["type"] ?? "none", Work: work))).ToLookup(pair => pair.Type, pair => pair.Work);
        (string Name, Func<JsonNode, int> Of)[] measures =
        [
            ("references", work => References(work).Count),
            ("citations", work => Works.Count(other => References(other).Contains((string)work["id"]))),
            ("reported_citations", work => (int)work["cited_by_count"]),
        ];
        Table("citations.csv").Should().BeEquivalentTo(
            from type in types
            from measure in measures
            let some = type.Select(measure.Of).Where(count => count > 0).ToList()
            select Row(type.Key, measure.Name, type.Count(), type.Average(measure.Of), some.Count, some.DefaultIfEmpty().Average(), Median(some.DefaultIfEmpty()), type.Max(measure.Of)));
        Table("years.csv").Should().BeEquivalentTo(
            from type in types
            from year in type.Where(work => work["publication_year"] is not null).GroupBy(work => (int)work["publication_year"])
            let sizes = year.Select(work => Team(work, false).Count).ToList()
            let deviation = Math.Sqrt(sizes.Average(size => Math.Pow(size - sizes.Average(), 2)))
            select Row([type.Key, year.Key, year.Count(), .. measures.Select(measure => (object)year.Average(measure.Of)), sizes.Average(), deviation]));
    }

    [Fact]
    public void Fields_and_their_pairs_equal_a_direct_count()
    {
        Run(Job.DefaultMemory);

        Table("fields.csv").Should().BeEquivalentTo(Works.Select(Field).OfType<string>().CountBy(field => field).Select(field => Row(field.Key, field.Value, 0)));
        var pairs = from career in Careers(false)
                    let fields = career.Select(Field).OfType<string>().Distinct().ToList()
                    from first in fields
                    from second in fields
                    where string.CompareOrdinal(first, second) < 0
                    select $"{first},{second}";
        Table("field_pairs.csv").Should().HaveCountGreaterThan(3).And.BeEquivalentTo(pairs.CountBy(pair => pair).Select(pair => Row(pair.Key, pair.Value)));

        static string Field(JsonNode work) => (string)work["concepts"].AsArray().MaxBy(concept => (double)concept["score"])?["display_name"]
            ?? ((string)work["primary_topic"]?["field"]["display_name"])?.Replace("Science", "science");
    }

    [Fact]
    public void With_results_a_work_counts_in_its_best_assigned_field()
    {
        Run(Job.DefaultMemory, Results);

        Table("fields.csv").Should().Equal("Biology,12,1", "Computer science,12,1", "Geology,11,1", "History,12,0");
        Table("field_pairs.csv").Should().Equal("Biology,Geology,1");
    }

    private static IEnumerable<JsonNode> Records(string entity) =>
        Directory.GetFiles(Path.Combine(Snapshot, "data", entity), "*.jsonl", SearchOption.AllDirectories).Order().SelectMany(File.ReadLines).Select(line => JsonNode.Parse(line));

    private static string Id(JsonNode record) => ((string)record["id"])?.Split('/')[^1];

    private static HashSet<string> References(JsonNode work) => [.. work["referenced_works"].AsArray().Select(id => (string)id)];

    private static List<string> Team(JsonNode work, bool after) => [.. work["authorships"].AsArray().Select((authorship, i) =>
        after && Clusters.TryGetValue($"{Id(work)}#{i + 1}", out var cluster) ? cluster : Id(authorship["author"]) is not (null or "A9999999999") and var id ? id : $"{Id(work)}#{i + 1}")];

    private static ILookup<string, JsonNode> Careers(bool after) =>
        Works.SelectMany(work => Team(work, after).Distinct(), (work, author) => (work, author)).ToLookup(pair => pair.author, pair => pair.work);

    private static double Median(IEnumerable<int> values) => values.Order().ToList() is var sorted ? (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2.0 : 0;

    private static string Row(params object[] cells) => string.Join(',', cells.Select(cell => $"{cell:0.####}"));

    private IEnumerable<string> Table(string name) => File.ReadLines(scratch[name]).Skip(1);

    private void Run(long memory, params string[] results)
    {
        using var job = new Job { Memory = memory };
        GraphJobs.Run(new DescribeGraphOptions(Snapshot, scratch.Root) { Results = results }, job);
    }
}
