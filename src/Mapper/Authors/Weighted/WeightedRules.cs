using Mapper.Authors.Clustering;
using Mapper.Files;

namespace Mapper.Authors.Weighted;

/// <summary>Rules whose points are log-odds that two clusters are one person: a curve for each <see cref="Measure"/>.</summary>
internal sealed class WeightedRules : AuthorRules
{
    private const double Largest = 1e6;

    /// <summary>A little under even odds, since at even odds precision runs well ahead of recall.</summary>
    private const double FittedThreshold = -0.2;

    private static readonly Measure[] Measures = [.. Measure.All];
    private static readonly int[] RuleOf = [.. Measures.Select(measure => Array.IndexOf(Measure.Rules, measure.Rule))];

    private readonly Curve[] curves;

    public WeightedRules(IEnumerable<Curve> curves) => (this.curves, Threshold, Doubt) = ([.. curves], FittedThreshold, 0.5);

    public WeightedRules(RuleFile file)
    {
        file.Only("method", "threshold", "doubt", "points");
        Threshold = Within(file["threshold"], -Largest, Largest);
        Doubt = file.Optional("doubt") is { } doubt ? Within(doubt, 0, Largest) : 0.5;
        var points = file["points"].Only(Measure.Rules);
        curves = [.. Measures.Select(measure => ReadCurve(
            points.Optional(measure.Rule)?.Only([.. Measures.Where(other => other.Rule == measure.Rule).Select(other => other.Name)]).Optional(measure.Name)))];
    }

    public override IReadOnlyList<string> RuleNames => Measure.Rules;

    public IReadOnlyList<Curve> Curves => curves;

    public override Clusterer Start(Block block, Rarity rarity) => new WeightedClusterer(block, this, rarity);

    public double Score(Comparison pair)
    {
        var score = 0.0;
        for (var at = 0; at < curves.Length; at++)
        {
            score += curves[at].At(Measures[at].Of(pair));
        }

        return score;
    }

    public double[] PointsByRule(Comparison pair)
    {
        var points = new double[Measure.Rules.Length];
        for (var at = 0; at < curves.Length; at++)
        {
            points[RuleOf[at]] += curves[at].At(Measures[at].Of(pair));
        }

        return points;
    }

    /// <summary>The text of a rule file, with one line for each measure.</summary>
    public string Format()
    {
        static string Line(Measure measure, Curve curve) =>
            $"      \"{measure.Name}\": [{string.Join(", ", curve.Knots.Zip(curve.Points, (knot, points) => $"[{knot}, {Math.Round(points, 2) + 0.0}]"))}]";
        var rules = Measures.Zip(curves).GroupBy(entry => entry.First.Rule)
            .Select(rule => $"    \"{rule.Key}\": {{\n{string.Join(",\n", rule.Select(entry => Line(entry.First, entry.Second)))}\n    }}");
        return $$"""
            // Written by `mapper authors fit`. Each measure has pairs of [value, points], joined by straight lines.
            // The points add up to the log-odds that two clusters are one person.
            {
              "format": 1,
              "method": "weighted",
              "threshold": {{Threshold}},
              "doubt": {{Doubt}},
              "points": {
            {{string.Join(",\n", rules)}}
              }
            }

            """.ReplaceLineEndings("\n");
    }

    private static Curve ReadCurve(RuleFile? stated)
    {
        if (stated is not { } list)
        {
            return new Curve([0], [0]);
        }

        var pairs = list.Items().Select(item => item.Items() is [var value, var points]
            ? (Value: value.Number(), Points: Within(points, -Largest, Largest))
            : throw item.Error("should be a pair of a value and its points")).ToList();
        return pairs.Count > 0 && pairs.Zip(pairs.Skip(1)).All(step => step.First.Value < step.Second.Value)
            ? new Curve([.. pairs.Select(pair => pair.Value)], [.. pairs.Select(pair => pair.Points)])
            : throw list.Error("should list at least one [value, points] pair, with the values rising");
    }
}
