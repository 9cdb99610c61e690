using Mapper.Authors.Weighted;

namespace Mapper.Authors.Fitting;

/// <summary>The first and second derivatives of the logistic loss by the steps.</summary>
internal sealed record LossSlope(double[] Gradient, double[][] Hessian)
{
    /// <summary>They are summed by knot first, since an example touches only two knots of a curve.</summary>
    public static LossSlope At(StepLayout layout, Curve[] curves, IReadOnlyList<TrainingPair> examples)
    {
        var measures = layout.Measures;
        var offsets = layout.Offsets;
        var gradient = new double[offsets[^1]];
        var hessian = Array.ConvertAll(gradient, _ => new double[gradient.Length]);
        var knots = new int[2 * measures.Length];
        var shares = new double[2 * measures.Length];
        foreach (var example in examples)
        {
            var score = example.Given;
            var touched = 0;
            for (var at = 0; at < measures.Length; at++)
            {
                score += curves[at].At(example.Values[at]);
                if (measures[at].Shape != Shape.Stated && !float.IsNaN(example.Values[at]))
                {
                    var (knot, toNext) = Curve.Locate(measures[at].Knots, example.Values[at]);
                    knots[touched] = offsets[at] + knot;
                    shares[touched] = 1 - toNext;
                    knots[touched + 1] = offsets[at] + knot + 1;
                    shares[touched + 1] = toNext;
                    touched += toNext > 0 ? 2 : 1;
                }
            }

            var chance = 1 / (1 + Math.Exp(-score));
            for (var i = 0; i < touched; i++)
            {
                gradient[knots[i]] += example.Weight * (chance - example.Same) * shares[i];
                var row = hessian[knots[i]];
                var curvature = example.Weight * chance * (1 - chance) * shares[i];
                for (var j = 0; j <= i; j++)
                {
                    row[knots[j]] += curvature * shares[j];
                }
            }
        }

        // The matrix is symmetric, so only its lower half was summed.
        for (var row = 0; row < hessian.Length; row++)
        {
            for (var column = 0; column < row; column++)
            {
                hessian[column][row] = hessian[row][column];
            }
        }

        ToSteps(gradient, offsets);
        Array.ForEach(hessian, row => ToSteps(row, offsets));
        hessian = [.. Enumerable.Range(0, hessian.Length).Select(column => hessian.Select(row => row[column]).ToArray())];
        Array.ForEach(hessian, row => ToSteps(row, offsets));
        return new LossSlope(gradient, hessian);
    }

    /// <summary>A step moves its own knot and all later ones of its curve.</summary>
    private static void ToSteps(double[] byKnot, int[] offsets)
    {
        for (var at = 0; at < offsets.Length - 1; at++)
        {
            for (var knot = offsets[at + 1] - 2; knot >= offsets[at]; knot--)
            {
                byKnot[knot] += byKnot[knot + 1];
            }
        }
    }
}
