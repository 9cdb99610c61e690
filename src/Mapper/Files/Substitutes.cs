using Mapper.Files.Columnar;

namespace Mapper.Files;

/// <summary>Where <c>tools/bench libraries</c> puts a library in place of Mapper's own decoder, to time whole runs with each.</summary>
internal static class Substitutes
{
    public static Func<Stream, Stream>? Gzip { get; set; }

    public static Func<Stream, Stream>? Deflate { get; set; }

    public static Func<ColumnPages, DecodedChunk>? Parquet { get; set; }
}

/// <summary>A whole column of a row group: its levels, and its values in Parquet's plain encoding.</summary>
internal sealed record DecodedChunk(ReadOnlyMemory<int> Repetitions, ReadOnlyMemory<int> Definitions, ArraySegment<byte> Values);
