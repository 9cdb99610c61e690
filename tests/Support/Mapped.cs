using System.Text.Json.Nodes;
using Mapper.Jobs;
using Mapper.Nightly;

namespace Mapper.Testing;

/// <summary>A run of <c>map</c> within the test's own process.</summary>
internal sealed record Mapped(JsonObject Summary, int FilesRead, int FilesSampled, List<string> Warnings)
{
    public bool MatchedWhole { get; private init; }

    private static readonly string[] TableNames = ["one_to_one.csv", "many_to_one.csv", "one_to_many.csv", "unmapped.csv", "conflicts.csv", "placeholders.csv", "resolved.csv"];

    public static Mapped Run(string source, string target, string folder) => Run(new MapOptions(source, target, folder) { MaxLoss = 1 });

    public static Mapped Run(MapOptions options, int threads = 2, long memory = Job.DefaultMemory, bool strict = false)
    {
        var log = new RecordingLog();
        using var job = new Job { Command = "map", Threads = threads, Memory = memory, Strict = strict, Log = log };
        var run = new MapRun(options, job);
        return new Mapped(run.Run().ToJson(), run.Files.Read, run.Files.Sampled, log.Warnings) { MatchedWhole = run.MatchedWhole };
    }

    /// <summary>The text of every table but the changes, end to end.</summary>
    public static string Tables(string folder) => string.Concat(TableNames.Select(name => File.ReadAllText(Path.Combine(folder, name))));

    /// <summary>Each source record's targets; empty for an unmapped one.</summary>
    public static Dictionary<string, string> Links(Scratch scratch, string folder) => TableNames[..4].SelectMany(name => scratch.Rows($"{folder}/{name}"))
        .ToDictionary(row => row["source_id"], row => row.GetValueOrDefault("target_id") ?? row.GetValueOrDefault("target_ids") ?? "");
}
