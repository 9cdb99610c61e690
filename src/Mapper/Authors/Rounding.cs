namespace Mapper.Authors;

internal static class Rounding
{
    /// <summary>Rounds for display. Adding zero turns -0 into 0, so that a tiny negative number is not written with a sign.</summary>
    public static double To(double value, int digits) => Math.Round(value, digits) + 0.0;
}
