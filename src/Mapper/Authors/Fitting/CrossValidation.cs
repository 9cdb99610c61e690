using System.IO.Hashing;
using System.Text;
using System.Text.Json.Nodes;
using Mapper.Authors.Blocking;
using Mapper.Authors.Clustering;
using Mapper.Authors.Evaluation;
using Mapper.Authors.Weighted;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Text.Names;

namespace Mapper.Authors.Fitting;

internal sealed record LabelledInput(MentionInput Input, Labelling Labels);

/// <summary>Fits rules to labelled inputs, and scores each block with rules that were fitted without it.</summary>
internal static class CrossValidation
{
    public const string RulesName = "fitted.rules.json";

    /// <summary>Fitting holds its labelled blocks in memory.</summary>
    private const int MostMentions = 200_000;

    /// <summary>More mentions of one input than about this many would add time and teach little.</summary>
    private const int EnoughMentions = 5000;

    /// <summary>An input of few blocks gives all of them, since each has few decisions on large clusters.</summary>
    private const int EnoughBlocks = 300;

    public static AuthorFitSummary Run(AuthorFitOptions options, Job job)
    {
        if (options.Truth.Count != 0 && options.Truth.Count != options.Inputs.Count)
        {
            throw MapperException.Usage(
                $"Give one --truth for each input, not {options.Truth.Count} for {options.Inputs.Count}; or none, to use ORCIDs.");
        }

        if (options.Folds is < 2 or > 100)
        {
            throw MapperException.Usage("--folds should be between 2 and 100.");
        }

        var sets = options.Inputs.Select((input, at) => new LabelledInput(input, new Labelling(options.Truth.ElementAtOrDefault(at))));
        return Run([.. sets], options.Folds, options.Out, job);
    }

    private static AuthorFitSummary Run(IReadOnlyList<LabelledInput> sets, int folds, string output, Job job)
    {
        using var folder = new ResultFolder(output, job);
        var blocks = sets.SelectMany((set, at) => Load(set, at, folds, job)).ToList();
        if (blocks.DistinctBy(block => block.Fold).Count() < 2)
        {
            var inputs = string.Join(", ", sets.Select(set => set.Input.Location));
            throw new MapperException($"{inputs} has too few labelled blocks to fit rules and check them on others.");
        }

        // The last fold holds nothing out, and gives the rules that are kept.
        using var stage = job.Progress.Start("Fitting", (folds + 1) * RuleTrainer.Rounds, "rounds");
        var trainer = new RuleTrainer(job, stage);
        var training = blocks.GroupBy(block => block.Set).SelectMany(set => Sample([.. set])).ToList();
        var fitted = Enumerable.Range(0, folds + 1).Select(fold => trainer.Fit(training.FindAll(block => block.Fold != fold))).ToList();
        var kept = fitted[folds];
        folder.WriteText(RulesName, kept.Format());

        var figures = new List<AuthorFitSet>();
        foreach (var (at, set) in sets.Index())
        {
            var own = blocks.FindAll(block => block.Set == at);
            var heldOut = Cluster(own, block => fitted[block.Fold], job);
            var table = folder.Table($"held-out-{at + 1}.csv", "mention_id", "cluster_id");
            heldOut.ForEach(mention => table.Row(mention.Id, mention.Cluster));
            figures.Add(new AuthorFitSet(set.Input.Location, own.Count, Score(heldOut), Score(Cluster(own, _ => kept, job))));
        }

        var summary = new JsonObject { ["folds"] = folds, ["sets"] = new JsonArray([.. figures.Select(set => set.ToJson())]) };
        folder.Publish(summary);
        return new AuthorFitSummary(summary, Path.Combine(output, RulesName), figures);
    }

    /// <summary>The blocks of one input that fitting learns from, evenly spread over it.</summary>
    private static IEnumerable<LabelledBlock> Sample(List<LabelledBlock> set)
    {
        var step = Math.Max(1, Math.Min(set.Sum(block => block.Block.Mentions.Count) / EnoughMentions, set.Count / EnoughBlocks));
        var sample = set.Where((_, at) => at % step == 0).ToList();
        var weight = 1.0 / sample.Sum(block => block.Block.Mentions.Count(mention => mention.Label.Length > 0));
        return sample.Select(block => block with { Weight = weight });
    }

    private static List<LabelledBlock> Load(LabelledInput set, int number, int folds, Job job)
    {
        var plan = new ClusteringPlan(set.Input, RuleTrainer.Untrained) { Labels = set.Labels, IgnoreAuthorIds = true };
        using var input = new BlockedInput(plan, job);
        input.Load();
        var blocks = new List<LabelledBlock>();
        var mentions = 0;
        foreach (var block in input.Select("Loading", block => block).Where(block => block.Mentions.Any(mention => mention.Label.Length > 0)))
        {
            mentions += block.Mentions.Count;
            if (mentions > MostMentions)
            {
                throw new MapperException($"{set.Input.Location} has over {MostMentions:N0} mentions in labelled blocks, "
                    + "which is past the limit for fitting: use a sample of its blocks.");
            }

            blocks.Add(new LabelledBlock(number, FoldOf(block, folds), block, input.Rarity));
        }

        if (blocks.Count == 0)
        {
            var lack = set.Labels.HidesOrcids ? "has an ORCID: pass --truth" : $"is in {set.Labels.Truth}";
            throw new MapperException($"No mention in {set.Input.Location} {lack}.");
        }

        return blocks;
    }

    /// <summary>By surname and initial, so that a person who is in two of the sets is held out of both.</summary>
    private static int FoldOf(NameBlock block, int folds)
    {
        var commonest = block.Mentions.CountBy(mention => PersonName.Parse(mention.Name).Key).MaxBy(key => key.Value).Key;
        return (int)(XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(commonest)) % (ulong)folds);
    }

    /// <summary>Every mention of the blocks, in a cluster that is named for its first.</summary>
    private static List<LabelledMention> Cluster(List<LabelledBlock> blocks, Func<LabelledBlock, WeightedRules> rulesFor, Job job)
    {
        var found = new List<LabelledMention>();
        foreach (var result in WorkPool.Select(job, blocks, block => rulesFor(block).Cluster(block.Block, block.Rarity, StatedPairs.None)))
        {
            var mentions = result.Block.Mentions;
            foreach (var members in result.Clusters())
            {
                found.AddRange(members.Select(at => new LabelledMention(mentions[at].Id, mentions[at].Label, mentions[members[0]].Id)));
            }
        }

        return found;
    }

    private static AuthorScore Score(List<LabelledMention> mentions) =>
        ClusterScore.Of(mentions.FindAll(mention => mention.Label.Length > 0)).Total();
}
