using Mapper.Authors.Weighted;

namespace Mapper.Authors.Fitting;

/// <summary>Fitting keeps the steps between the knots of all curves in one vector.</summary>
internal sealed class StepLayout(Measure[] measures)
{
    public Measure[] Measures => measures;

    /// <summary>Where the steps of each measure start among all steps; the last is their number.</summary>
    public int[] Offsets { get; } =
        [.. Enumerable.Range(0, measures.Length + 1).Select(count => measures.Take(count).Sum(measure => measure.Knots.Length))];
}
