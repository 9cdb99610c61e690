using Mapper.Authors.Clustering;
using Mapper.Files;

namespace Mapper.Authors.Weighted;

/// <summary>Rules whose points are log-odds that two clusters are one person: a curve for each <see cref="Measure"/>.</summary>
internal sealed class WeightedRules : AuthorRules
{
    private const double Largest = 1e6;
    private const double UsualDoubt = 0.5;

    /// <summary>A little under even odds, since at even odds precision runs well ahead of recall.</summary>
    private const double FittedThreshold = -0.2;

    private static readonly Measure[] Measures = [.. Measure.All];
    private static readonly int[] RuleOf = [.. Measures.Select(measure => Array.IndexOf(Measure.Rules, measure.Rule))];

    private readonly Curve[] curves;

    public WeightedRules(IEnumerable<Curve> curves)
    {
        this.curves = [.. curves];
        Threshold = FittedThreshold;
        Doubt = UsualDoubt;
    }

    public WeightedRules(RuleFile file)
    {
        file.Only("method", "threshold", "doubt", "points");
        Threshold = Within(file["threshold"], -Largest, Largest);
        Doubt = file.Optional("doubt") is { } doubt ? Within(doubt, 0, Largest) : UsualDoubt;
        var points = file["points"].Only(Measure.Rules);
        curves = [.. Measures.Select(measure => ReadCurve(Find(points, measure)))];
    }

    public override IReadOnlyList<string> RuleNames => Measure.Rules;

    public IReadOnlyList<Curve> Curves => curves;

    public override Clusterer Start(NameBlock block, Rarity rarity) => new WeightedClusterer(block, this, rarity);

    public double Score(ClusterComparison pair)
    {
        var score = 0.0;
        for (var at = 0; at < curves.Length; at++)
        {
            score += curves[at].At(Measures[at].Of(pair));
        }

        return score;
    }

    public double[] PointsByRule(ClusterComparison pair)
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

    private static string Line(Measure measure, Curve curve)
    {
        var pairs = curve.Knots.Zip(curve.Points, (knot, points) => $"[{knot}, {Rounding.To(points, 2)}]");
        return $"      \"{measure.Name}\": [{string.Join(", ", pairs)}]";
    }

    /// <summary>The file's entry for a measure, if any. A key that its rule does not have is an error.</summary>
    private static RuleFile? Find(RuleFile points, Measure measure)
    {
        string[] known = [.. Measures.Where(other => other.Rule == measure.Rule).Select(other => other.Name)];
        return points.Optional(measure.Rule)?.Only(known).Optional(measure.Name);
    }

    private static Curve ReadCurve(RuleFile? stated)
    {
        if (stated is not { } list)
        {
            return new Curve([0], [0]);
        }

        var knots = new List<double>();
        var points = new List<double>();
        foreach (var item in list.Items())
        {
            var pair = item.Items();
            if (pair.Count != 2)
            {
                throw item.Error("should be a pair of a value and its points");
            }

            knots.Add(pair[0].Number());
            points.Add(Within(pair[1], -Largest, Largest));
        }

        if (knots.Count == 0 || knots.Zip(knots.Skip(1)).Any(step => step.First >= step.Second))
        {
            throw list.Error("should list at least one [value, points] pair, with the values rising");
        }

        return new Curve([.. knots], [.. points]);
    }
}
