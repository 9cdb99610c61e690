using System.Text;
using Mapper.Authors.Blocking;
using Mapper.Authors.Clustering;
using Mapper.Authors.Mentions;
using Mapper.Authors.Results;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors;

/// <summary>Adds mentions to a result. Only the blocks that gain one are clustered, and their earlier joins stand.</summary>
internal sealed class Addition(string folder, Job job)
{
    /// <summary>The new mentions are held in memory.</summary>
    private const int MostMentions = 250_000;

    private static readonly Comparer<string> ByteOrder =
        Comparer<string>.Create((a, b) => Encoding.UTF8.GetBytes(a).AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(b)));

    private ILookup<string, Mention> byBlock = null!;

    /// <summary>Reads and blocks the new mentions, and returns the header of the enlarged result.</summary>
    public RunHeader Load(MentionSource source)
    {
        using var file = BlockFile.InResult(folder);
        var header = file.Header;
        if (header.Facts.Options is { Name: not null } or { MaxBlock: not null })
        {
            throw MapperException.Usage($"{folder} was made with --name or --max-block, so nothing can be added to it.");
        }

        var given = Read(source, header);
        byBlock = AddedBlocking.Place(given, file, new ClusteringPlan(source.Input, header.Rules), job);
        var added = byBlock.SelectMany(block => block).ToList();
        if (added.Count < given.Count)
        {
            job.Warn($"{folder} has the ids of {Plural.Of(given.Count - added.Count, "new mention")} already. It keeps those as they were.");
        }

        if (header.Rules.IsWeighted)
        {
            header.Rarity.Add(added);
        }

        var facts = header.Facts with
        {
            Input = header.Facts.Input with { Mentions = header.Facts.Input.Mentions + added.Count },
            Warnings = new InputWarnings(source.BadYears, source.BadOrcids, 0),
        };
        return header with { Facts = facts };
    }

    /// <summary>All blocks in their order, the untouched ones byte for byte.</summary>
    public IEnumerable<byte[]> Blocks(RunHeader header)
    {
        using var file = BlockFile.InResult(folder);
        using var stage = job.Progress.Start("Adding", unit: "blocks");
        foreach (var batch in Merged(file).InBatches(job, block => 4L * (block.Earlier?.Length ?? 100)))
        {
            foreach (var bytes in WorkPool.Select(job, batch, block => Grow(block, header), batch.Count))
            {
                stage.Advance();
                yield return bytes;
            }
        }
    }

    private List<Mention> Read(MentionSource source, RunHeader header)
    {
        using var sorted = new SortedMentions(source, job);
        sorted.Load(mention => header.Facts.Options.IgnoreAuthorIds ? mention with { AuthorId = "" } : mention);
        return sorted.Count <= MostMentions
            ? [.. sorted.Read().Select(packed => packed.Unpack())]
            : throw new MapperException($"{source.Input.Location} has {sorted.Count:N0} mentions, and --add-to takes at most {MostMentions:N0}: "
                + "add them in parts, or run all the mentions again with --previous.");
    }

    private IEnumerable<KeyedBlock> Merged(BlockFile file)
    {
        var waiting = new Queue<string>(byBlock.Select(block => block.Key).Order(ByteOrder));
        foreach (var bytes in BlockFile.Entries(file))
        {
            var key = BlockEntry.KeyOf(bytes);
            while (waiting.TryPeek(out var next) && ByteOrder.Compare(next, key) <= 0)
            {
                if (waiting.Dequeue() != key)
                {
                    yield return new KeyedBlock(next, Earlier: null);
                }
            }

            yield return new KeyedBlock(key, bytes);
        }

        foreach (var key in waiting)
        {
            yield return new KeyedBlock(key, Earlier: null);
        }
    }

    private byte[] Grow(KeyedBlock keyed, RunHeader header)
    {
        if (keyed.Earlier is not null && !byBlock.Contains(keyed.Key))
        {
            return keyed.Earlier;
        }

        var before = keyed.Earlier is null ? new ClusteredBlock(new NameBlock(keyed.Key, []), [], []) : BlockEntry.Decode(keyed.Earlier);
        var block = new NameBlock(keyed.Key, [.. before.Block.Mentions.Concat(byBlock[keyed.Key]).OrderBy(mention => mention.Id, ByteOrder)]);
        var positions = block.Mentions.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        var after = new BlockClustering(block, header.Rules, header.Rarity, header.Pairs.Within(block))
        {
            Earlier = [.. before.Joins.Select(Moved)],
            Added = byBlock[keyed.Key].Select(mention => positions[mention.Id]).ToHashSet(),
        }.Run();

        var sets = after.Sets();
        var misses = after.NearMisses.Concat(before.NearMisses.Select(Moved))
            .Where(miss => sets.Find(miss.A) != sets.Find(miss.B))
            .DistinctBy(miss => PositionPair.Ordered(sets.Find(miss.A), sets.Find(miss.B)));
        return BlockEntry.Encode(after with { NearMisses = [.. misses] });

        Judgement Moved(Judgement judgement) =>
            judgement with { A = positions[before.Block.Mentions[judgement.A].Id], B = positions[before.Block.Mentions[judgement.B].Id] };
    }

    private sealed record KeyedBlock(string Key, byte[]? Earlier);
}
