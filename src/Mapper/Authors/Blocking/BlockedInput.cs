using System.IO.Hashing;
using System.Text;
using Mapper.Authors.Clustering;
using Mapper.Authors.Mentions;
using Mapper.Authors.Weighted;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Blocking;

/// <summary>Reads an input, counts its clues, and sorts it into blocks on disk.</summary>
internal sealed class BlockedInput(ClusteringPlan plan, Job job) : IDisposable
{
    private const int BatchSize = 256;

    private readonly Sorter<BlockedMention> byBlock = new(job);
    private readonly XxHash128 content = new();

    /// <summary>Of the whole input, whichever blocks are run, so that a block has the same result alone or in a shard.</summary>
    public Rarity Rarity { get; } = new();

    /// <summary>The same for the same mentions, rules and options, however the rows are ordered or packed.</summary>
    public UInt128 Fingerprint => content.GetCurrentHashAsUInt128();

    /// <summary>Does the reading and sorting. Call it once, before anything else.</summary>
    public RunFacts Load()
    {
        var source = new MentionSource(plan.Input, MentionColumns.Parse(plan.Columns, plan.AllowPartial), job);
        using var truth = plan.Labels?.Truth is { } table ? ClusterTable.Read(table, job) : null;
        using var mentions = new SortedMentions(source, job) { FindsRepeats = plan.Rules.HasTwoPasses };
        mentions.Load(AsSeen);

        using var placements = new Placements(plan, job);
        Survey(mentions, placements);
        using var stage = job.Progress.Start("Blocking", placements.Count, "mentions");
        placements.Decide();
        Fill(mentions, placements, truth, stage);

        var unknown = placements.UnknownIds.ToList();
        if (unknown.Count > 0)
        {
            job.Warn($"The pairs have {Plural.Of(unknown.Count, "id")} that no mention has, such as {MapperException.Quote(unknown[0]):@Id}. "
                + $"Those pairs are passed over.");
        }

        var chosen = new ChosenOptions(plan.Name, plan.MaxBlock, plan.IgnoreAuthorIds, plan.Pairs.All.Count);
        var pairs = string.Join('\n', plan.Pairs.All.Select(pair => pair.FingerprintText));
        content.Append(Encoding.UTF8.GetBytes(plan.Rules.Text + chosen.ToJson().ToJsonString() + pairs));
        return new RunFacts(
            new InputFacts(plan.Input.Location, $"{source.Format}".ToLowerInvariant(), placements.Count),
            plan.Rules.Name,
            chosen,
            new InputWarnings(source.BadYears, source.BadOrcids, unknown.Count));
    }

    /// <summary>Works on the blocks in parallel, a bounded share of them at a time, and yields the results in the order of the blocks.</summary>
    public IEnumerable<T> Select<T>(string activity, Func<NameBlock, T> work)
    {
        using var stage = job.Progress.Start(activity, byBlock.Count, "mentions");
        var blocks = byBlock.ReadAll().InRunsOf(row => row.Key);
        foreach (var batch in blocks.InBatches(job, block => block.Sum(row => row.Mention.Bytes.Length + 100L)))
        {
            var results = WorkPool.Select(job, batch, batchSize: batch.Count, map: rows =>
            {
                var block = new NameBlock(rows[0].Key, [.. rows.Select(row => row.Mention.Unpack())]);
                var own = BlockCap.Cut(block, plan.MaxBlock, plan.Pairs).Select(work).ToList();
                stage.Advance(rows.Count);
                return own;
            });
            foreach (var result in results.SelectMany(own => own))
            {
                yield return result;
            }
        }
    }

    public void Dispose() => byBlock.Dispose();

    /// <summary>A mention without what the rules are not to see.</summary>
    private Mention AsSeen(Mention mention)
    {
        mention = plan.IgnoreAuthorIds ? mention with { AuthorId = "" } : mention;
        return plan.Labels is { HidesOrcids: true } ? mention with { Label = mention.Orcid, Orcid = "" } : mention;
    }

    /// <summary>Counts the clues, and hands the names over for blocking.</summary>
    private void Survey(SortedMentions mentions, Placements placements)
    {
        using var stage = job.Progress.Start("Counting evidence", mentions.Count, "mentions");
        var batches = WorkPool.Select(job, mentions.ReadMarked().Chunk(BatchSize), batchSize: 64, map: batch =>
        {
            if (plan.Rules.IsWeighted)
            {
                Rarity.Add(batch.Where(marked => !marked.IsRepeat).Select(marked => marked.Mention.Unpack()));
            }

            stage.Advance(batch.Length);
            return batch;
        });
        foreach (var (packed, isRepeat) in batches.SelectMany(batch => batch))
        {
            content.Append(packed.Bytes.Span);
            placements.Add(packed.UnpackHead(), isRepeat);
        }
    }

    /// <summary>Sorts the mentions of the blocks that this run clusters, each with its label.</summary>
    private void Fill(SortedMentions mentions, Placements placements, ClusterTable? truth, Stage stage)
    {
        var only = plan.Name is null ? null : FindBlock(plan.Name, mentions, placements);
        var room = new EntryWriter();
        var labelled = 0L;
        foreach (var (packed, (key, home)) in mentions.Read().Zip(placements.Blocks()))
        {
            stage.Advance();
            var label = truth?.ClusterOf(packed.UnpackHead().Id) ?? "";
            labelled += label.Length > 0 ? 1 : 0;
            if ((only is null || key == only) && plan.Shard.Holds(BlockedMention.HashOf(key, room)))
            {
                var mention = label.Length + home.Length == 0 ? packed : PackedMention.Pack(packed.Unpack() with { Label = label, Home = home }, room);
                byBlock.Add(new BlockedMention(key, byBlock.Count, mention));
            }
        }

        if (truth is not null && truth.Count > labelled)
        {
            job.Warn($"The input lacks {truth.Count - labelled:N0@Missing} of the {Plural.Of(truth.Count, "mention")} in {plan.Labels?.Truth}.");
        }
    }

    private string FindBlock(string name, SortedMentions mentions, Placements placements)
    {
        var names = mentions.Read().Zip(placements.Blocks(), (packed, block) => new PlacedName(packed.UnpackHead().Name, block.Key));
        return NamedBlock.Find(name, names)
            ?? throw new MapperException($"No mention in {plan.Input.Location} has a name like {MapperException.Quote(name)}.");
    }
}
