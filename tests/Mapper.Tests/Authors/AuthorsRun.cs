using System.Text.Json.Nodes;
using Mapper.Authors;
using Mapper.Authors.Clustering;
using Mapper.Jobs;

namespace Mapper.Tests.Authors;

/// <summary>Disambiguates small tables in a scratch folder.</summary>
internal sealed class AuthorsRun : IDisposable
{
    private readonly RecordingLog log = new();

    public static string Fixture => Repository.Fixture("authors/mentions.csv");

    public Scratch Files { get; } = new();

    public List<string> Warnings => log.Warnings;

    public JsonObject Summary { get; private set; }

    /// <summary>The clusters of a table, as in <c>a b | c</c>.</summary>
    public string Cluster(string table, string rules = "default", string pairs = null, string previous = null, Func<AuthorOptions, AuthorOptions> change = null) =>
        ClusterFile(Files.Write("mentions.csv", table), rules, pairs, previous, change);

    public string ClusterFile(string input, string rules = "default", string pairs = null, string previous = null, Func<AuthorOptions, AuthorOptions> change = null)
    {
        using var job = new Job { Log = log };
        var options = new AuthorOptions(input, AuthorRules.Load(rules, job))
        {
            Pairs = pairs is null ? StatedPairs.None : StatedPairs.Read(Files.Write("pairs.csv", "mention_a,mention_b,link\n" + pairs), job),
        };
        Summary = Disambiguation.Run(change?.Invoke(options) ?? options, new AuthorOutput(Files["out"], previous), job);
        return Groups("cluster_id");
    }

    /// <summary>The mention ids, grouped by a column of <c>clusters.csv</c>.</summary>
    public string Groups(string column) => string.Join(" | ", Files.Rows("out/clusters.csv").GroupBy(row => row[column])
        .Select(group => string.Join(' ', group.Select(row => row["mention_id"]).Order(StringComparer.Ordinal))).Order(StringComparer.Ordinal));

    public void Dispose() => Files.Dispose();
}
