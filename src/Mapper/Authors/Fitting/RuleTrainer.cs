using Mapper.Authors.Clustering;
using Mapper.Authors.Evaluation;
using Mapper.Authors.Weighted;
using Mapper.Jobs;
using Mapper.Text.Names;

namespace Mapper.Authors.Fitting;

/// <summary>A labelled block, with the number and the counts of the input that it came from.</summary>
internal sealed record LabelledBlock(int Set, int Fold, NameBlock Block, Rarity Rarity)
{
    /// <summary>Makes each input count alike, however large it is.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>Without its repeated rows.</summary>
    public ReadBlock Read => field ??= ReadBlock.Of(BlockPart.Of(Block, RuleTrainer.Untrained)[0].Block, Rarity);
}

/// <summary>
/// Fits weighted rules to the decisions that clustering really meets: it clusters with the rules so far,
/// learns from the pairs that were scored on the way, and does so again.
/// </summary>
internal sealed class RuleTrainer(Job job, Stage stage)
{
    public const int Rounds = 2 * RoundsOfAPass;

    private const int RoundsOfAPass = 3;
    private const double EvidenceStiffness = 0.0003;
    private const double NameStiffness = 0.0005;
    private const int BlocksInCrowd = 4;

    /// <summary>An input teaches the worth of evidence if taking each name for one person would be less precise than this.</summary>
    private const double AmbiguousPrecision = 0.9;

    public static WeightedRules Untrained { get; } = new(PointTable.Start(Measure.All), PointTable.Start(NameMeasures.All));

    public WeightedRules Fit(List<LabelledBlock> blocks)
    {
        var ambiguous = blocks.GroupBy(block => block.Set).Where(TeachesEvidence).SelectMany(set => set).ToList();
        return FitSecondPass(blocks, FitFirstPass(ambiguous.Count > 0 ? ambiguous : blocks));
    }

    private static bool TeachesEvidence(IEnumerable<LabelledBlock> set)
    {
        var labelled = set.SelectMany(block => block.Block.Mentions).Where(mention => mention.Label.Length > 0).ToList();
        var byName = ClusterScore.Of(labelled.ConvertAll(mention => new LabelledMention(mention.Id, mention.Label, mention.Name)));
        var withWork = labelled.Count(mention => mention.Title.Length > 0 || mention.Coauthors.Count > 0);
        return byName.Total().Precision < AmbiguousPrecision && 2 * withWork > labelled.Count;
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
        select new LabelledBlock(set.Key, crowd[0].Fold, crowd[0].Block with { Mentions = [.. mentions] }, crowd[0].Rarity);

    private PointTable FitFirstPass(List<LabelledBlock> blocks)
    {
        var fitter = new CurveFitter(Measure.All);
        var points = fitter.Start;
        var examples = new List<TrainingPair>();
        for (var round = 0; round < RoundsOfAPass; round++)
        {
            var rules = new WeightedRules(points);
            var observed = round == RoundsOfAPass - 1 ? blocks.Concat(Crowds(blocks)) : blocks;
            examples.AddRange(WorkPool.Select(job, observed, block => TrainingPairs.OfFirstPass(block, rules)).SelectMany(own => own));
            points = fitter.Fit(examples, EvidenceStiffness, round > 0 ? points : null);
            stage.Advance();
        }

        return points;
    }

    private WeightedRules FitSecondPass(List<LabelledBlock> blocks, PointTable firstPass)
    {
        var fitter = new CurveFitter(NameMeasures.All);
        var rules = new WeightedRules(firstPass, fitter.Start);
        var started = WorkPool.Select(job, blocks, block => StartedBlock.Of(block, rules)).Where(block => block.IsOpen).ToList();
        var examples = new List<TrainingPair>();
        for (var round = 0; round < RoundsOfAPass; round++)
        {
            // The untrained rules join in an order that trained ones never meet, so their examples serve only to start.
            if (round == 1)
            {
                examples.Clear();
            }

            var met = WorkPool.Select(job, started, block => TrainingPairs.OfSecondPass(block.Block, rules, block.Joins));
            examples.AddRange(met.SelectMany(own => own));
            rules = new WeightedRules(firstPass, fitter.Fit(examples, NameStiffness, round > 0 ? rules.SecondPass : null));
            stage.Advance();
        }

        return rules;
    }

    /// <summary>A block with the joins of its first pass.</summary>
    private sealed record StartedBlock(LabelledBlock Block, IReadOnlyList<Judgement> Joins)
    {
        public bool IsOpen => Joins.Count < Block.Read.Block.Mentions.Count - 1;

        public static StartedBlock Of(LabelledBlock block, WeightedRules rules)
        {
            var clusterer = new WeightedClusterer(block.Read, rules);
            clusterer.RunFirstPass();
            return new StartedBlock(block, clusterer.Joins);
        }
    }
}
