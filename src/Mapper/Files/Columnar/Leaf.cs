namespace Mapper.Files.Columnar;

internal enum PhysicalType
{
    Boolean, Int32, Int64, Int96, Float, Double, ByteArray, FixedByteArray,
}

/// <summary>A column of plain values within a Parquet schema.</summary>
/// <param name="Name">Its path without the levels that only make a list or map, such as <c>locations.id</c> or <c>ids.key</c>.</param>
/// <param name="Type">How its values are stored.</param>
/// <param name="Definition">The definition level of a value that is not null.</param>
/// <param name="Repetition">How many lists and maps it lies in.</param>
/// <param name="TicksPerUnit">For a date or time, the length of its unit; otherwise 0.</param>
internal sealed record Leaf(string Name, PhysicalType Type, int Definition, int Repetition, double TicksPerUnit)
{
    /// <summary>For a decimal, how many of its digits follow the point.</summary>
    public int Scale { get; init; }

    /// <summary>Whether the writer marked its texts as JSON, as DuckDB does where a key has values of several kinds.</summary>
    public bool IsJson { get; init; }

    public static Leaf Of(ThriftStruct element, string name, int definition, int repetition) =>
        new(name, (PhysicalType)element[1], definition, repetition, UnitOf(element))
        {
            Scale = (int)Math.Clamp(element.Number(7) ?? 0, 0, 28),
            IsJson = element.Struct(10)?.Struct(12) is not null || element.Number(6) is 19,
        };

    private static double UnitOf(ThriftStruct element)
    {
        var unit = element.Struct(10)?.Struct(8)?.Struct(2);
        return element.Struct(10)?.Struct(6) is not null || element.Number(6) is 6 ? TimeSpan.TicksPerDay
            : unit?.Struct(1) is not null || element.Number(6) is 9 ? TimeSpan.TicksPerMillisecond
            : unit?.Struct(2) is not null || element.Number(6) is 10 || element[1] == (int)PhysicalType.Int96 ? TimeSpan.TicksPerMicrosecond
            : unit?.Struct(3) is not null ? 1.0 / TimeSpan.NanosecondsPerTick
            : 0;
    }
}
