using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Mapper.Files.Columnar;

/// <summary>
/// Decodes the values of a column's pages to one <see cref="long"/> each: a whole number, a double's bits, or where a text
/// lies.
/// </summary>
internal sealed class PageValues(ColumnPages column) : IDisposable
{
    private const long UnixEpochJulianDay = 2_440_588;

    private readonly Rented<byte> dictionaryText = new();
    private readonly Rented<long> dictionary = new();
    private readonly Rented<byte> joined = new();
    private readonly Rented<long> scratch = new();
    private readonly PhysicalType type = column.Leaf.Type;
    private int dictionarySize;
    private byte[] text = [];

    private enum ValueEncoding
    {
        Plain = 0, PlainDictionary = 2, Runs = 3, Deltas = 5, DeltaLengths = 6, DeltaPrefixes = 7, Dictionary = 8, ByteStreams = 9,
    }

    private int Width => type switch { PhysicalType.Int32 or PhysicalType.Float => 4, PhysicalType.Int96 => 12, _ => 8 };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Text(long value) => text.AsSpan((int)(value >> 32), (int)value);

    public void ReadDictionary(ArraySegment<byte> body, int plainSize, int count)
    {
        column.Chunk.Codec.Decompress(body, dictionaryText.Take(plainSize));
        Read((int)ValueEncoding.Plain, dictionaryText.Array, plainSize, start: 0, dictionary.Take(dictionarySize = count));
    }

    /// <summary>
    /// Decodes the values that lie in <paramref name="page"/> from <paramref name="start"/> up to <paramref name="end"/>.
    /// </summary>
    public void Read(long encoding, byte[] page, int end, int start, Span<long> values)
    {
        var bytes = new ByteReader(page.AsSpan(0, end));
        bytes.Take(start);
        text = page;
        switch ((ValueEncoding)encoding, type)
        {
            case (_, _) when values.IsEmpty: break;
            case (ValueEncoding.Plain, PhysicalType.Boolean): ReadBits(bytes.Take((values.Length + 7) / 8), values); break;
            case (ValueEncoding.Runs, PhysicalType.Boolean): PackedNumbers.ReadRuns(bytes.Take(bytes.Int32()), width: 1, values); break;
            case (_, < PhysicalType.Int32 or > PhysicalType.ByteArray): throw column.Unreadable($"is of the type {type}");
            case (ValueEncoding.PlainDictionary or ValueEncoding.Dictionary, _): LookUp(bytes.Byte(), bytes.Rest, values); break;
            case (ValueEncoding.Plain, PhysicalType.ByteArray): ReadTexts(bytes, values); break;
            case (ValueEncoding.DeltaLengths, PhysicalType.ByteArray): ReadTextsAfterLengths(bytes, values); break;
            case (ValueEncoding.DeltaPrefixes, PhysicalType.ByteArray): ReadTextsAfterPrefixes(bytes, values); break;
            case (ValueEncoding.Plain, _): ReadNumbers(bytes.Take((long)values.Length * Width), values); break;
            case (ValueEncoding.ByteStreams, not PhysicalType.ByteArray): ReadNumbers(Interleave(bytes.Take((long)values.Length * Width)), values); break;
            case (ValueEncoding.Deltas, PhysicalType.Int64): PackedNumbers.ReadDeltas(ref bytes, values); break;
            case (ValueEncoding.Deltas, PhysicalType.Int32): ReadSmallDeltas(ref bytes, values); break;
            default: throw column.Unreadable($"has encoding {encoding}");
        }
    }

    public void Dispose()
    {
        dictionaryText.Dispose();
        dictionary.Dispose();
        joined.Dispose();
        scratch.Dispose();
    }

    private static long Place(int start, int length) => ((long)start << 32) | (uint)length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadTexts(ByteReader bytes, Span<long> values)
    {
        foreach (ref var value in values)
        {
            var length = bytes.Int32();
            value = Place(bytes.Position, bytes.Take(length).Length);
        }
    }

    private static void ReadBits(ReadOnlySpan<byte> bits, Span<long> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (bits[i / 8] >> (i % 8)) & 1;
        }
    }

    // Their sums are meant to wrap around at 32 bits.
    private static void ReadSmallDeltas(ref ByteReader bytes, Span<long> values)
    {
        PackedNumbers.ReadDeltas(ref bytes, values);
        foreach (ref var value in values)
        {
            value = (int)value;
        }
    }

    private static void ReadTextsAfterLengths(ByteReader bytes, Span<long> values)
    {
        ReadSmallDeltas(ref bytes, values);
        foreach (ref var value in values)
        {
            value = Place(bytes.Position, bytes.Take(value).Length);
        }
    }

    // Each text is the start of the one before, and an ending of its own.
    private void ReadTextsAfterPrefixes(ByteReader bytes, Span<long> values)
    {
        var shared = scratch.Take(values.Length);
        ReadSmallDeltas(ref bytes, shared);
        ReadTextsAfterLengths(bytes, values);
        var previous = 0;
        var end = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var ending = Text(values[i]);
            var prefix = shared[i] >= 0 && shared[i] <= end - previous ? (int)shared[i] : throw PackedNumbers.Malformed();
            var length = prefix + ending.Length;
            if (end + length > Limits.ParquetPageBytes)
            {
                throw column.PastLimit($"{Limits.ParquetPageBytes >> 20} MiB");
            }

            var room = joined.Take(end + length, keep: end);
            room.Slice(previous, prefix).CopyTo(room[end..]);
            ending.CopyTo(room[(end + prefix)..]);
            values[i] = Place(end, length);
            previous = end;
            end += length;
        }

        text = joined.Array;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUp(int width, ReadOnlySpan<byte> indexes, Span<long> values)
    {
        PackedNumbers.ReadRuns(indexes, width, values);
        var known = dictionary.Array.AsSpan(0, dictionarySize);
        foreach (ref var value in values)
        {
            value = value < known.Length ? known[(int)value] : throw PackedNumbers.Malformed();
        }

        text = dictionaryText.Array;
    }

    private void ReadNumbers(ReadOnlySpan<byte> bytes, Span<long> values)
    {
        for (int i = 0, width = Width; i < values.Length; i++, bytes = bytes[width..])
        {
            values[i] = type switch
            {
                PhysicalType.Int32 => BinaryPrimitives.ReadInt32LittleEndian(bytes),
                PhysicalType.Int64 or PhysicalType.Double => BinaryPrimitives.ReadInt64LittleEndian(bytes),
                PhysicalType.Float => BitConverter.DoubleToInt64Bits(BinaryPrimitives.ReadSingleLittleEndian(bytes)),

                // Spark's timestamps: the nanosecond of the day, then the day.
                _ => (BinaryPrimitives.ReadInt64LittleEndian(bytes) / 1000)
                    + ((BinaryPrimitives.ReadInt32LittleEndian(bytes[8..]) - UnixEpochJulianDay) * TimeSpan.MicrosecondsPerDay),
            };
        }
    }

    // All first bytes come first, then all second bytes, and so on.
    private Span<byte> Interleave(ReadOnlySpan<byte> streams)
    {
        var whole = joined.Take(streams.Length);
        for (int i = 0, width = Width, count = streams.Length / width; i < streams.Length; i++)
        {
            whole[(i % count * width) + (i / count)] = streams[i];
        }

        return whole;
    }
}
