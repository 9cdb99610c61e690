using Mapper.Files;

namespace Mapper.Authors.Weighted;

/// <summary>A curve of points for each of some measures.</summary>
internal sealed class PointTable(Measure[] measures, Curve[] curves)
{
    public const double Largest = 1e6;

    private readonly int[] ruleOf = Array.ConvertAll(measures, measure => Array.IndexOf(Measure.Rules, measure.Rule));

    public Measure[] Measures => measures;

    public Curve[] Curves => curves;

    /// <summary>The points before any fitting.</summary>
    public static PointTable Start(Measure[] measures) => new(measures, Array.ConvertAll(measures, measure =>
        new Curve(measure.Knots, measure.Start.Length > 0 ? measure.Start : new double[measure.Knots.Length])));

    /// <summary>A measure that the file leaves out earns nothing, and a key that is no measure is an error.</summary>
    public static PointTable Read(Measure[] measures, RuleFile points)
    {
        points.Only([.. measures.Select(measure => measure.Rule).Distinct()]);
        return new PointTable(measures, Array.ConvertAll(measures, measure =>
        {
            string[] known = [.. measures.Where(other => other.Rule == measure.Rule).Select(other => other.Name)];
            return ReadCurve(points.Optional(measure.Rule)?.Only(known).Optional(measure.Name));
        }));
    }

    public PointTable Where(Func<Measure, bool> keeps) => new([.. measures.Where(keeps)], [.. curves.Where((_, at) => keeps(measures[at]))]);

    public double Score(ClusterComparison pair)
    {
        var score = 0.0;
        for (var at = 0; at < curves.Length; at++)
        {
            score += curves[at].At(measures[at].Of(pair));
        }

        return score;
    }

    /// <summary>Adds the points to those of each of <see cref="Measure.Rules"/>.</summary>
    public void AddByRule(ClusterComparison pair, double[] points)
    {
        for (var at = 0; at < curves.Length; at++)
        {
            points[ruleOf[at]] += curves[at].At(measures[at].Of(pair));
        }
    }

    /// <summary>The members of a JSON object, with one line for each measure.</summary>
    public string Format() => string.Join(",\n", measures.Zip(curves).GroupBy(entry => entry.First.Rule)
        .Select(rule => $"    \"{rule.Key}\": {{\n{string.Join(",\n", rule.Select(entry => Line(entry.First, entry.Second)))}\n    }}"));

    private static string Line(Measure measure, Curve curve)
    {
        var pairs = curve.Knots.Zip(curve.Points, (knot, points) => $"[{knot}, {Rounding.To(points, 2)}]");
        return $"      \"{measure.Name}\": [{string.Join(", ", pairs)}]";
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
            points.Add(AuthorRules.Within(pair[1], -Largest, Largest));
        }

        if (knots.Count == 0 || knots.Zip(knots.Skip(1)).Any(step => step.First >= step.Second))
        {
            throw list.Error("should list at least one [value, points] pair, with the values rising");
        }

        return new Curve([.. knots], [.. points]);
    }
}
