namespace Mapper.Tests.Authors;

/// <summary>Disambiguates small tables in a scratch folder.</summary>
internal sealed class AuthorsRun : IDisposable
{
    private readonly RecordingLog log = new();

    public static string Fixture => Repository.Fixture("authors/mentions.csv");

    public Scratch Files { get; } = new();

    public List<string> Warnings => log.Warnings;

    public Engine Engine => new() { Log = log };

    /// <summary>The clusters of a table, as in <c>a b | c</c>.</summary>
    public string Cluster(
        string table, string rules = "default", string pairs = null, string previous = null, Func<AuthorsOptions, AuthorsOptions> change = null) =>
        ClusterFile(Files.Write("mentions.csv", table), rules, pairs, previous, change);

    public string ClusterFile(
        string input, string rules = "default", string pairs = null, string previous = null, Func<AuthorsOptions, AuthorsOptions> change = null)
    {
        var options = new AuthorsOptions(input, Files["out"])
        {
            Rules = rules,
            Pairs = pairs is null ? null : Files.Write("pairs.csv", "mention_a,mention_b,link\n" + pairs),
            Previous = previous,
        };
        Engine.ClusterAuthors(change?.Invoke(options) ?? options);
        return Groups("cluster_id");
    }

    public string Explain(string a, string b, string folder = "out") => Engine.ExplainAuthors(new(Files[folder], a, b)).Text;

    /// <summary>The mention ids, grouped by a column of <c>clusters.csv</c>.</summary>
    public string Groups(string column) => string.Join(" | ", Files.Rows("out/clusters.csv").GroupBy(row => row[column])
        .Select(group => string.Join(' ', group.Select(row => row["mention_id"]).Order(StringComparer.Ordinal))).Order(StringComparer.Ordinal));

    public void Dispose() => Files.Dispose();
}
