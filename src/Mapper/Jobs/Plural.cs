namespace Mapper.Jobs;

/// <summary>Writes a count with its noun, for messages and pages.</summary>
internal static class Plural
{
    /// <summary><c>1 row</c>, <c>1,200 rows</c>.</summary>
    public static string Of(long count, string one) => Of(count, one, one + "s");

    /// <summary>For another plural, or a verb that must agree: <c>1 row was</c>, <c>2 rows were</c>.</summary>
    public static string Of(long count, string one, string many) => $"{count:N0} {(count == 1 ? one : many)}";
}
