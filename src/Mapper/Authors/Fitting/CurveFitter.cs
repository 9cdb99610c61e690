using Mapper.Authors.Weighted;

namespace Mapper.Authors.Fitting;

/// <summary>
/// Logistic regression on the steps between each curve's knots, by Newton's method.
/// Steps are kept small, and keep the sign that the measure's <see cref="Shape"/> demands, so more evidence never costs points.
/// </summary>
internal sealed class CurveFitter(Measure[] measures)
{
    private const int NewtonSteps = 6;
    private const int MostHalvings = 8;
    private const int Sweeps = 100;

    private readonly StepLayout layout = new(measures);

    public PointTable Start { get; } = PointTable.Start(measures);

    private int[] Offsets => layout.Offsets;

    /// <param name="examples">What to learn from.</param>
    /// <param name="stiffness">The penalty on a squared step, as a share of the examples' total weight.</param>
    /// <param name="earlier">A fit to like examples, from which half as many Newton steps will do.</param>
    public PointTable Fit(IReadOnlyList<TrainingPair> examples, double stiffness, PointTable? earlier)
    {
        if (examples.Count == 0)
        {
            return earlier ?? Start;
        }

        var penalty = stiffness * examples.Sum(example => example.Weight);
        var steps = earlier is null ? new double[Offsets[^1]] : [.. earlier.Curves.SelectMany(StepsOf)];
        var loss = Loss(examples, steps, penalty);
        for (var iteration = 0; iteration < (earlier is null ? NewtonSteps : NewtonSteps / 2); iteration++)
        {
            var slope = LossSlope.At(layout, Curves(steps), examples);
            var next = steps.ToArray();
            Descend(next, slope.Gradient, slope.Hessian, penalty);

            // Where the examples are nearly separable, a whole Newton step can overshoot by far.
            for (var halving = 0; halving < MostHalvings; halving++)
            {
                var nextLoss = Loss(examples, next, penalty);
                if (nextLoss <= loss)
                {
                    steps = next;
                    loss = nextLoss;
                    break;
                }

                next = [.. next.Zip(steps, (to, from) => (to + from) / 2)];
            }
        }

        return new PointTable(measures, [.. Curves(steps).Select(Rounded)]);
    }

    private static Curve Rounded(Curve curve) => curve with { Points = [.. curve.Points.Select(points => Math.Round(points, 2))] };

    private static IEnumerable<double> StepsOf(Curve curve) => curve.Points.Zip(curve.Points.Prepend(0), (points, before) => points - before);

    private Curve[] Curves(double[] steps) =>
        [.. measures.Select((measure, at) => measure.Shape == Shape.Stated ? Start.Curves[at] : CurveOf(at, steps))];

    /// <summary>The points at a knot are the sum of the steps up to it.</summary>
    private Curve CurveOf(int measure, double[] steps)
    {
        var own = steps[Offsets[measure]..Offsets[measure + 1]];
        return new Curve(measures[measure].Knots, [.. Enumerable.Range(1, own.Length).Select(count => own.Take(count).Sum())]);
    }

    private double Loss(IReadOnlyList<TrainingPair> examples, double[] steps, double penalty)
    {
        var curves = Curves(steps);
        var loss = measures
            .Select((measure, at) => PenaltyOf(measure, penalty) * steps[Offsets[at]..Offsets[at + 1]].Sum(step => step * step) / 2)
            .Sum();
        foreach (var example in examples)
        {
            var score = example.Given;
            for (var at = 0; at < curves.Length; at++)
            {
                score += curves[at].At(example.Values[at]);
            }

            loss += example.Weight * (Math.Max(score, 0) + Math.Log(1 + Math.Exp(-Math.Abs(score))) - (example.Same * score));
        }

        return loss;
    }

    /// <summary>The base is left nearly free.</summary>
    private static double PenaltyOf(Measure measure, double penalty) => measure.Knots.Length == 1 ? penalty / 100 : penalty;

    /// <summary>Minimises the quadratic model within the bounds, one step at a time.</summary>
    private void Descend(double[] steps, double[] gradient, double[][] hessian, double penalty)
    {
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (var (at, measure) in measures.Index().Where(entry => entry.Item.Shape != Shape.Stated))
            {
                for (var step = Offsets[at]; step < Offsets[at + 1]; step++)
                {
                    var own = PenaltyOf(measure, penalty);
                    var next = steps[step] - ((gradient[step] + (own * steps[step])) / (hessian[step][step] + own));
                    next = step == Offsets[at] ? BoundedLevel(measure, next) : BoundedStep(measure, next);
                    for (var other = 0; next != steps[step] && other < steps.Length; other++)
                    {
                        gradient[other] += hessian[step][other] * (next - steps[step]);
                    }

                    steps[step] = next;
                }
            }
        }
    }

    /// <summary>A curve starts at zero, unless it is the base or its figure can be unknown: then even the lowest value says something.</summary>
    private static double BoundedLevel(Measure measure, double level) => measure.Knots.Length == 1 || measure.MayBeUnknown ? level : 0;

    private static double BoundedStep(Measure measure, double step) => measure.Shape switch
    {
        Shape.Rising => Math.Max(step, 0),
        Shape.Falling => Math.Min(step, 0),
        _ => step,
    };
}
