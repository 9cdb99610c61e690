using Mapper.Authors.Blocking;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Evaluation;

/// <summary>Clusters an input and holds the result against its labels.</summary>
internal sealed class Evaluator(ClusteringPlan plan, Job job)
{
    private readonly ClusterScore b3 = new();
    private readonly long[] counts = new long[BlockOutcomes.Outcomes];
    private readonly double[] scored = new double[BlockOutcomes.Outcomes];
    private readonly double[,] points = new double[BlockOutcomes.Outcomes, plan.Rules.RuleNames.Count];
    private long lostToBlocking;

    public AuthorEvaluation Run(string output)
    {
        using var folder = new ResultFolder(output, job);
        using var input = new BlockedInput(plan, job);
        using var byLabel = new Sorter<PersonPart>(job, memoryShare: 0.05);
        var facts = input.Load();
        var number = 0L;
        foreach (var block in input.Select("Evaluating", block => BlockOutcomes.Evaluate(block, plan, input.Rarity)))
        {
            Add(block);
            number++;
            foreach (var (part, mentions) in block.Labelled.CountBy(mention => mention))
            {
                byLabel.Add(new PersonPart(part.Label, number, mentions));
            }
        }

        var truth = plan.Labels?.Truth;
        if (b3.Mentions == 0)
        {
            throw new MapperException(truth is null
                ? $"No mention in {plan.Input.Location} has an ORCID, so there is nothing to evaluate against: pass --truth."
                : $"No mention in {plan.Input.Location} is in {truth}.");
        }

        foreach (var person in byLabel.ReadAll().InRunsOf(part => part.Label))
        {
            Add(person);
        }

        var figures = new EvaluationFigures(facts, truth ?? "hidden ORCIDs", b3.Mentions)
        {
            BCubed = b3.Total(),
            Pairs = ByOutcome(outcome => counts[(int)outcome]),
            LostToBlocking = lostToBlocking,
            MeanPoints = [.. plan.Rules.RuleNames.Select((name, rule) => new MeanRulePoints(name, ByOutcome(outcome => Mean(outcome, rule))))],
        };
        figures.WriteTables(folder);
        var summary = figures.ToJson();
        folder.Publish(summary);
        return new AuthorEvaluation(summary, figures);
    }

    private static ByPairOutcome<T> ByOutcome<T>(Func<PairOutcome, T> valueOf) => new(
        valueOf(PairOutcome.TruePositive),
        valueOf(PairOutcome.TrueNegative),
        valueOf(PairOutcome.FalsePositive),
        valueOf(PairOutcome.FalseNegative));

    private double? Mean(PairOutcome outcome, int rule) =>
        scored[(int)outcome] > 0 ? Rounding.To(points[(int)outcome, rule] / scored[(int)outcome], 3) : null;

    private void Add(List<PersonPart> person)
    {
        b3.AddPerson(person.ConvertAll(part => part.Mentions));
        var byBlock = person.AggregateBy(part => part.Block, 0L, (sum, part) => sum + part.Mentions).Select(block => block.Value).ToList();
        lostToBlocking += ((byBlock.Sum() * byBlock.Sum()) - byBlock.Sum(mentions => mentions * mentions)) / 2;
    }

    private void Add(BlockOutcomes block)
    {
        foreach (var cluster in block.Labelled.GroupBy(mention => mention.Cluster))
        {
            b3.AddCluster([.. cluster.CountBy(mention => mention.Label).Select(part => part.Value)]);
        }

        for (var outcome = 0; outcome < BlockOutcomes.Outcomes; outcome++)
        {
            counts[outcome] += block.Counts[outcome];
            scored[outcome] += block.Scored[outcome];
            for (var rule = 0; rule < points.GetLength(1); rule++)
            {
                points[outcome, rule] += block.Points[outcome, rule];
            }
        }
    }

    /// <summary>The mentions that one person has in one cluster. These sort by person.</summary>
    private readonly record struct PersonPart(string Label, long Block, int Mentions) : IEntry<PersonPart>
    {
        public static PersonPart Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            return new PersonPart(entry.Key(), entry.Number(), entry.Int32());
        }

        public void Write(EntryWriter entry) => entry.Key(Label).Number(Block).Number(Mentions);
    }
}
