using Mapper.Authors.Clustering;
using Mapper.Authors.Results;
using Mapper.Authors.Weighted;
using Mapper.Jobs;

namespace Mapper.Authors.Blocking;

/// <summary>Finds the blocks of new mentions among those of a result, by blocking them with the earlier mentions that they might meet.</summary>
internal static class AddedBlocking
{
    /// <summary>The new mentions by block, without those whose ids the result has.</summary>
    public static ILookup<string, Mention> Place(List<Mention> added, BlockFile result, ClusteringPlan plan, Job job)
    {
        var ids = added.Select(mention => mention.Id).ToHashSet();
        var keys = added.SelectMany(KeysOf).Where(key => key.Length > 0).ToHashSet();
        using var placements = new Placements(plan, job);
        using var stage = job.Progress.Start("Blocking", result.Header.Facts.Input.Mentions, "mentions");
        var stored = new List<string>();
        while (result.MoveNext())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var key = BlockEntry.KeyOf(result.Current);
            foreach (var mention in BlockEntry.Heads(result.Current))
            {
                stage.Advance();
                ids.Remove(mention.Id);
                if (keys.Overlaps([key, mention.AuthorId, mention.Orcid]) || keys.Contains(ParsedNames.Of(mention.Name).Key))
                {
                    placements.Add(mention with { Block = "" }, isRepeat: false);
                    stored.Add(key);
                }
            }
        }

        var fresh = added.FindAll(mention => ids.Contains(mention.Id));
        fresh.ForEach(mention => placements.Add(mention, isRepeat: false));
        placements.Decide();

        // The earlier mentions stay where they are, so a block of today stands for the stored one that most of its mentions have.
        var storedKeys = placements.Blocks().Zip(stored, (today, key) => KeyValuePair.Create(today.Key, key))
            .CountBy(pair => pair)
            .GroupBy(count => count.Key.Key)
            .ToDictionary(block => block.Key, block => block.MaxBy(count => count.Value).Key.Value);
        return fresh.Zip(placements.Blocks().Skip(stored.Count)).ToLookup(pair => BlockOf(pair.First, pair.Second.Key), pair => pair.First);

        string BlockOf(Mention mention, string key)
        {
            if (mention.Block.Length > 0 && mention.AuthorId.Length == 0)
            {
                return mention.Block;
            }

            return storedKeys.GetValueOrDefault(key) ?? (key.StartsWith(NameBlock.Nameless) ? $"{NameBlock.Nameless}+{mention.Id}" : key);
        }
    }

    /// <summary>Whatever could lead a mention to an earlier one.</summary>
    private static IEnumerable<string> KeysOf(Mention mention)
    {
        var name = ParsedNames.Of(mention.Name);
        var blocks = name.IsUsable ? BlockCandidate.Of(name, rank: 0, mentions: 1).Select(candidate => candidate.Key) : [];
        return [mention.AuthorId, mention.Orcid, .. blocks];
    }
}
