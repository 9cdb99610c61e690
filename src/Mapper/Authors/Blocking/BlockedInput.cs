using System.IO.Hashing;
using System.Text;
using System.Text.Json.Nodes;
using Mapper.Authors.Clustering;
using Mapper.Authors.Mentions;
using Mapper.Authors.Weighted;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Text;
using Mapper.Text.Names;

namespace Mapper.Authors.Blocking;

/// <summary>An input that has been read, counted and sorted into blocks on disk.</summary>
internal sealed class BlockedInput(AuthorOptions options, Job job) : IDisposable
{
    private const int BatchSize = 256;

    private readonly ExternalSorter byBlock = new(job);
    private readonly XxHash128 content = new();

    /// <summary>Of the whole input, whichever blocks are run, so that a block has the same result alone or in a shard.</summary>
    public Rarity Rarity { get; } = new();

    /// <summary>What was read and how, for the summary.</summary>
    public JsonObject Facts { get; } = [];

    /// <summary>The same for the same mentions, rules and options, however the rows are ordered or packed.</summary>
    public UInt128 Fingerprint => content.GetCurrentHashAsUInt128();

    public BlockedInput Load()
    {
        var source = new MentionSource(options.Input, job, options.AllowPartial);
        using var truth = options.Truth is null ? null : new ClusterTable(options.Truth, job);
        using var mentions = new SortedMentions(job);
        mentions.Add(source.Read().Select(row => row with { Mention = AsSeen(row.Mention) }));
        mentions.AllowsRepeats = source.Format != MentionSource.Table;

        using var placements = new Placements(options, job);
        Survey(mentions, placements);
        using var stage = job.Progress.Start("Blocking", placements.Count, "mentions");
        placements.Decide();
        Fill(mentions, placements, truth, stage);

        var unknown = placements.UnknownIds.ToList();
        if (unknown.Count > 0)
        {
            job.Warn($"The pairs have {Plural.Of(unknown.Count, "id")} that no mention has, such as {MapperException.Quote(unknown[0])}. Those pairs are passed over.");
        }

        var chosen = new JsonObject { ["name"] = options.Name, ["max_block"] = options.MaxBlock, ["ignore_author_ids"] = options.IgnoreAuthorIds, ["pairs"] = options.Pairs.All.Count };
        Facts["input"] = new JsonObject { ["location"] = options.Input, ["format"] = source.Format, ["mentions"] = placements.Count };
        (Facts["rules"], Facts["options"]) = (options.Rules.Name, chosen);
        Facts["warnings"] = new JsonObject { ["bad_years"] = source.BadYears, ["bad_orcids"] = source.BadOrcids, ["unknown_pair_ids"] = unknown.Count };
        content.Append(Encoding.UTF8.GetBytes($"{options.Rules.Text}{chosen.ToJsonString()}{string.Join('\n', options.Pairs.All)}"));
        return this;
    }

    /// <summary>Works on the blocks in parallel, a bounded share of them at a time, and yields the results in the order of the blocks.</summary>
    public IEnumerable<T> Select<T>(string activity, Func<Block, T> work)
    {
        using var stage = job.Progress.Start(activity, byBlock.Count, "mentions");
        foreach (var batch in Entries().InRunsOf(row => row.Key).InBatches(job, block => block.Sum(row => row.Mention.Length + 100L)))
        {
            var results = WorkPool.Select(job, batch, batchSize: batch.Count, map: rows =>
            {
                var block = new Block(rows[0].Key, [.. rows.Select(row => Mention.Read(row.Mention))]);
                var own = BlockCap.Cut(block, options.MaxBlock, options.Pairs).Select(work).ToList();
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

    private Mention AsSeen(Mention mention)
    {
        mention = options.IgnoreAuthorIds ? mention with { AuthorId = "" } : mention;
        return options.HideOrcids ? mention with { Label = mention.Orcid, Orcid = "" } : mention;
    }

    /// <summary>Counts the clues, and hands the names over for blocking.</summary>
    private void Survey(SortedMentions mentions, Placements placements)
    {
        using var stage = job.Progress.Start("Counting evidence", mentions.Count, "mentions");
        var batches = WorkPool.Select(job, mentions.Read().Chunk(BatchSize), batchSize: 64, map: batch =>
        {
            if (options.Rules.IsWeighted)
            {
                Rarity.Add(batch.Select(bytes => Mention.Read(bytes)));
            }

            stage.Advance(batch.Length);
            return batch;
        });
        foreach (var bytes in batches.SelectMany(batch => batch))
        {
            content.Append(bytes);
            placements.Add(Mention.ReadHead(bytes));
        }
    }

    private void Fill(SortedMentions mentions, Placements placements, ClusterTable? truth, Stage stage)
    {
        var only = options.Name is { } name ? FindBlock(name, mentions, placements) : null;
        var entry = new EntryWriter();
        var (number, labelled) = (0L, 0L);
        foreach (var (bytes, key) in mentions.Read().Zip(placements.Keys()))
        {
            stage.Advance();
            var label = truth?.ClusterOf(Mention.ReadHead(bytes).Id) ?? "";
            labelled += label.Length > 0 ? 1 : 0;
            if ((only is null || key == only) && options.Shard.Holds(XxHash3.HashToUInt64(entry.Clear().Key(key).Span)))
            {
                entry.Number(number++);
                byBlock.Add(label.Length == 0 ? entry.Raw(bytes) : (Mention.Read(bytes) with { Label = label }).WriteTo(entry));
            }
        }

        if (truth is not null && truth.Count > labelled)
        {
            job.Warn($"The input lacks {truth.Count - labelled:N0} of the {Plural.Of(truth.Count, "mention")} in {options.Truth}.");
        }
    }

    /// <summary>The block with this key; or else the one where the name is written just so, or fits best, or fits most often.</summary>
    private string FindBlock(string text, SortedMentions mentions, Placements placements)
    {
        var (wanted, folded) = (PersonName.Parse(text), Titles.Fold(text));
        int Fit(string name, string key) => key == text ? 5 : !wanted.IsUsable ? 0 : Titles.Fold(name) == folded ? 4 : (int)PersonName.Parse(name).Compare(wanted);
        var fits = mentions.Read().Zip(placements.Keys(), (bytes, key) => (Key: key, Fit: Fit(Mention.ReadHead(bytes).Name, key))).Where(found => found.Fit > 0);
        return fits.CountBy(found => found).OrderByDescending(found => (found.Key.Fit, found.Value)).Select(found => found.Key.Key).FirstOrDefault()
            ?? throw new MapperException($"No mention in {options.Input} has a name like {MapperException.Quote(text)}.");
    }

    private IEnumerable<(string Key, byte[] Mention)> Entries()
    {
        for (var cursor = byBlock.Read(); cursor.MoveNext();)
        {
            var entry = new EntryReader(cursor.Current);
            var key = entry.Key();
            entry.Number();
            yield return (key, entry.Rest.ToArray());
        }
    }
}
