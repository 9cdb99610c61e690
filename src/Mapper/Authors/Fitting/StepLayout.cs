using Mapper.Authors.Weighted;

namespace Mapper.Authors.Fitting;

/// <summary>Fitting keeps the steps between the knots of all curves in one vector.</summary>
internal static class StepLayout
{
    public static readonly Measure[] Measures = [.. Measure.All];

    /// <summary>Where the steps of each measure start among all steps; the last is their number.</summary>
    public static readonly int[] Offsets =
        [.. Enumerable.Range(0, Measures.Length + 1).Select(count => Measures.Take(count).Sum(measure => measure.Knots.Length))];
}
