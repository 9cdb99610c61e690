namespace Mapper.Authors.Weighted;

/// <summary>The last knot at or before a value, and how far the value lies towards the next.</summary>
internal readonly record struct CurvePosition(int Knot, double ToNext);

/// <summary>Points as a function of a measure: straight between its knots, and level beyond them.</summary>
internal sealed record Curve(double[] Knots, double[] Points)
{
    public double At(double value)
    {
        if (double.IsNaN(value))
        {
            return 0;
        }

        var (knot, toNext) = Locate(Knots, value);
        return toNext == 0 ? Points[knot] : Points[knot] + (toNext * (Points[knot + 1] - Points[knot]));
    }

    public static CurvePosition Locate(double[] knots, double value)
    {
        var knot = 0;
        while (knot + 1 < knots.Length && value >= knots[knot + 1])
        {
            knot++;
        }

        var isBetween = knot + 1 < knots.Length && value > knots[knot];
        return new CurvePosition(knot, isBetween ? (value - knots[knot]) / (knots[knot + 1] - knots[knot]) : 0);
    }
}
