using Mapper.Authors.Clustering;
using Mapper.Authors.Weighted;
using Mapper.Text.Names;

namespace Mapper.Authors.Fitting;

/// <summary>A labelled block, with the number and the counts of the input that it came from.</summary>
internal sealed record LabelledBlock(int Set, int Fold, NameBlock Block, Rarity Rarity);

/// <summary>
/// Fits weighted rules to the decisions that clustering really meets: it clusters with the rules so far,
/// learns from the pairs that were scored on the way, and does so again.
/// </summary>
internal static class RuleTrainer
{
    public const int Passes = 3;

    private const double Stiffness = 0.0003;

    private const int BlocksInCrowd = 4;

    public static WeightedRules Fit(IReadOnlyList<LabelledBlock> blocks, Action passed)
    {
        var rules = CurveFitter.Start;
        var examples = new List<TrainingPair>();
        for (var pass = 0; pass < Passes; pass++)
        {
            var observed = pass == Passes - 1 ? blocks.Concat(Crowds(blocks)) : blocks;
            examples.AddRange(observed.SelectMany(block => TrainingPairs.Collect(block, rules)));
            rules = CurveFitter.Fit(examples, Stiffness, pass > 0 ? rules : null);
            passed();
        }

        return rules;
    }

    /// <summary>
    /// Labelled sets have few prolific namesakes in one field. Blocks of common surnames that are pooled under one name have more,
    /// and show how much such strangers share by chance.
    /// </summary>
    private static IEnumerable<LabelledBlock> Crowds(IReadOnlyList<LabelledBlock> blocks) =>
        from block in blocks
        where NameLexicon.IsCommonSurname(PersonName.Parse(block.Block.Mentions[0].Name).Family)
        group block by block.Set into set
        from crowd in set.OrderByDescending(block => block.Block.Mentions.Count).Chunk(BlocksInCrowd)
        let name = crowd[0].Block.Mentions[0].Name
        let mentions = crowd.SelectMany(block => block.Block.Mentions).Select(mention => mention with { Name = name })
        select crowd[0] with { Block = crowd[0].Block with { Mentions = [.. mentions] } };
}
