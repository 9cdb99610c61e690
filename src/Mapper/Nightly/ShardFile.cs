using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>The store of one finished shard.</summary>
/// <param name="Path">Where it lies.</param>
/// <param name="Shard">Which one it is.</param>
/// <param name="Snapshot">Stands for all the files of the dump that it is a share of.</param>
/// <param name="Location">Where that dump lies.</param>
/// <param name="Release">Its date; empty if nothing tells.</param>
internal sealed record ShardFile(string Path, Shard Shard, string Snapshot, string Location, string Release)
{
    private string Origin => Release.Length > 0 ? $"{Location} of {Release}" : Location;

    public static ShardFile Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new MapperException($"The shard {path} is missing: run it again.");
        }

        using var store = Store.OpenToRead(path);
        return store["shard"] is { Length: > 0 } shard ? new ShardFile(path, Shard.Parse(shard), store["shard of"], store["shard location"], store["shard release"])
            : throw new MapperException($"{path} is not a finished shard: run its 'mapper index --shard' again.");
    }

    public static void MarkUnfinished(Store store) => store["shard"] = "";

    public void Save(Store store)
    {
        store["shard"] = $"{Shard}";
        store["shard of"] = Snapshot;
        store["shard location"] = Location;
        store["shard release"] = Release;
    }

    public static void CheckComplete(IReadOnlyList<ShardFile> shards)
    {
        var first = shards[0];
        if (shards.FirstOrDefault(shard => shard.Shard.Count != first.Shard.Count || shard.Snapshot != first.Snapshot) is { } other)
        {
            var difference = other.Snapshot == first.Snapshot ? $"are shards {first.Shard} and {other.Shard}, of different splits"
                : $"were read from different snapshots{(first.Origin == other.Origin ? "" : $", {first.Origin} and {other.Origin}")}";
            throw new MapperException($"{first.Path} and {other.Path} {difference}: run the outdated one again.");
        }

        if (shards.GroupBy(shard => shard.Shard).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new MapperException($"{string.Join(" and ", twins.Select(shard => shard.Path))} are both shard {twins.Key}: name each shard once.");
        }

        if (Enumerable.Range(1, first.Shard.Count).Select(number => first.Shard with { Number = number }).Except(shards.Select(shard => shard.Shard)).ToList() is [_, ..] missing)
        {
            throw new MapperException($"{(missing.Count == 1 ? "A shard is" : "Shards are")} missing: {string.Join(", ", missing.Take(20))}. Merge again when all have run.");
        }
    }
}
