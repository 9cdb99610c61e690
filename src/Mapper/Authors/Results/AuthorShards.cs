using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Results;

/// <summary>The shards of one run, checked to be all there and all of the same run.</summary>
internal sealed class AuthorShards : IDisposable
{
    private const int MissingShown = 20;

    private readonly List<OpenShard> shards = [];

    public static string FolderOf(string parent, Shard shard) => Path.Combine(parent, $"shard-{shard.Number}-of-{shard.Count}");

    /// <summary>Opens and checks the shards, and returns the header of the whole run.</summary>
    /// <param name="folders">Each is the <c>--out</c> of some shards, or the folder of one.</param>
    public RunHeader Open(IReadOnlyList<string> folders)
    {
        foreach (var folder in folders.SelectMany(Find).DistinctBy(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))))
        {
            shards.Add(new OpenShard(folder, BlockFile.In(folder)));
        }

        var places = string.Join(", ", folders);
        if (shards.Count == 0)
        {
            throw new MapperException($"{places} holds no shards: run each --shard i/n with --out {folders[0]} first.");
        }

        shards.Sort((a, b) => a.Header.Shard.Number.CompareTo(b.Header.Shard.Number));
        foreach (var (a, b) in shards.Zip(shards.Skip(1)))
        {
            if (Conflict(a.Header, b.Header) is { } conflict)
            {
                throw new MapperException($"{a.Folder} and {b.Folder} {conflict}.");
            }
        }

        CheckComplete(places);
        return shards[0].Header with { Shard = Shard.Whole };
    }

    /// <summary>The blocks of all shards, in the order of an unsharded run.</summary>
    public IEnumerable<byte[]> Blocks() => BlockFile.Entries(new MergedCursor(shards.Select(shard => (EntryCursor)shard.File)));

    public void Dispose() => shards.ForEach(shard => shard.File.Dispose());

    private static IEnumerable<string> Find(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new MapperException($"{folder} is no folder.");
        }

        return IsShard(folder) ? [folder] : Directory.GetDirectories(folder).Where(IsShard).Order(StringComparer.Ordinal);
    }

    private static bool IsShard(string path) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(path)).StartsWith("shard-", StringComparison.Ordinal)
        && File.Exists(Path.Combine(path, BlockFile.Name));

    private static string? Conflict(RunHeader a, RunHeader b)
    {
        if (a.Shard.Count != b.Shard.Count)
        {
            return "divide the work differently: remove the shards of the older run";
        }

        if (a.Fingerprint != b.Fingerprint)
        {
            return "come from different inputs, rules or options: run the stale shard again";
        }

        return a.Shard == b.Shard ? "are the same shard: name only one" : null;
    }

    private void CheckComplete(string places)
    {
        var count = shards[0].Header.Shard.Count;
        var missing = Enumerable.Range(1, count).Except(shards.Select(shard => shard.Header.Shard.Number)).ToList();
        if (missing.Count > 0)
        {
            var verb = missing.Count == 1 ? "is" : "are";
            var listed = string.Join(", ", missing.Take(MissingShown).Select(number => new Shard(number, count)));
            var rest = missing.Count > MissingShown ? " and the rest" : "";
            throw new MapperException($"{missing.Count} of the {count} shards {verb} missing from {places}: run --shard {listed}{rest}.");
        }
    }

    private sealed record OpenShard(string Folder, BlockFile File)
    {
        public RunHeader Header => File.Header;
    }
}
