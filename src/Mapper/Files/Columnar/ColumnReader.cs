using System.Numerics;
using System.Runtime.CompilerServices;
using Mapper.Files.Containers;

namespace Mapper.Files.Columnar;

/// <summary>
/// Walks one column of a row group forwards, holding one page. A row has one entry, or one for each item of its lists;
/// a null and an empty list are entries too.
/// </summary>
/// <param name="pages">Null for a column that the file lacks.</param>
internal sealed class ColumnReader(ColumnPages? pages) : IDisposable
{
    private readonly Leaf leaf = pages?.Leaf ?? new Leaf("", PhysicalType.ByteArray, Definition: 1, Repetition: 0, TicksPerUnit: 0);
    private readonly PageValues? decoder = pages is null ? null : new PageValues(pages);
    private readonly Rented<byte> page = new(), repetitions = new(), definitions = new();
    private readonly Rented<long> values = new();
    private readonly byte[] digits = new byte[20];
    private long unread = pages?.Chunk.Entries ?? 0;
    private long row = -1;
    private int next;
    private int count;
    private int nextValue;

    /// <summary>The entry's definition level: how many of the optional levels above it are there.</summary>
    public int Depth { get; private set; }

    /// <summary>The entry's repetition level: 0 if it starts a row, or else the depth of the list in which it starts an item.</summary>
    public int Repetition => repetitions.Array[next - 1];

    public bool IsNull => Depth != leaf.Definition;

    /// <summary>The entry as UTF-8, valid until the reader moves. A number is spelt out, and a null is empty.</summary>
    public ReadOnlySpan<byte> Text
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsNull ? default : leaf.Type == PhysicalType.ByteArray ? decoder!.Text(Value) : Spell();
    }

    /// <summary>The whole part of a number, or 0 or 1 for a flag. Null for a text.</summary>
    public long? Number => IsNull || leaf.Type == PhysicalType.ByteArray ? null : Whole;

    /// <summary>The entry of a column of floats or doubles, which must not be null.</summary>
    public double Real => BitConverter.Int64BitsToDouble(Value);

    /// <summary>The entry to the second, if the column is one of dates or times.</summary>
    public DateTime? Time
    {
        get
        {
            if (IsNull || leaf.TicksPerUnit <= 0)
            {
                return null;
            }

            var seconds = Math.Floor(Value / (TimeSpan.TicksPerSecond / leaf.TicksPerUnit));
            return seconds is > -6e10 and < 2e11 ? DateTime.UnixEpoch.AddTicks((long)seconds * TimeSpan.TicksPerSecond) : null;
        }
    }

    private long Value => values.Array[nextValue - 1];

    private long Whole => leaf.Type is PhysicalType.Float or PhysicalType.Double ? (long)Real : Value;

    /// <summary>Moves to the first entry of a later row, counted from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ColumnReader At(long wanted)
    {
        if (row + 1 == wanted && next < count && repetitions.Array[next] == 0)
        {
            row = wanted;
            Depth = definitions.Array[next++];
            nextValue += IsNull ? 0 : 1;
        }
        else
        {
            Next(wanted);
        }

        return this;
    }

    /// <summary>Moves to the next entry of a row, past those of earlier rows. False if it has no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next(long wanted)
    {
        while (next < count || Load(wanted))
        {
            if (repetitions.Array[next] == 0)
            {
                if (row == wanted)
                {
                    return false;
                }

                row++;
            }

            Depth = definitions.Array[next++];
            nextValue += IsNull ? 0 : 1;
            if (row == wanted)
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose()
    {
        foreach (var held in (ReadOnlySpan<IDisposable?>)[pages, decoder, page, repetitions, definitions, values])
        {
            held?.Dispose();
        }
    }

    private static void ReadLevels(ReadOnlySpan<byte> packed, int highest, Span<byte> levels)
    {
        levels.Clear();
        PackedNumbers.ReadRuns(packed, BitOperations.Log2((uint)highest) + 1, highest == 0 ? default : levels);
        if (levels.ContainsAnyExceptInRange((byte)0, (byte)highest))
        {
            throw PackedNumbers.Malformed();
        }
    }

    private ReadOnlySpan<byte> Spell() => digits.AsSpan(0, Whole.TryFormat(digits, out var length) ? length : 0);

    private bool Load(long wanted)
    {
        if (pages is null || (unread == 0 && row == wanted))
        {
            return false;
        }

        if (Substitutes.Parquet is { } library && unread > 0)
        {
            Adopt(library(pages));
            return true;
        }

        try
        {
            for ((next, count, nextValue) = (0, 0, 0); count == 0;)
            {
                var (header, body) = unread > 0 ? pages.Next() : throw new InvalidDataException($"the column {leaf.Name} has too few rows");
                Decode(header, body);
            }

            return true;
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.In(pages.FileName, error);
        }
    }

    private void Adopt(DecodedChunk chunk)
    {
        count = chunk.Definitions.Length;
        unread -= count;
        Narrow(chunk.Repetitions.Span, repetitions.Take(count));
        Narrow(chunk.Definitions.Span, definitions.Take(count));
        var present = chunk.Definitions.Span.Count(leaf.Definition);
        decoder!.Read(encoding: 0, chunk.Values.Array!, chunk.Values.Count, start: 0, values.Take(present));

        static void Narrow(ReadOnlySpan<int> levels, Span<byte> bytes)
        {
            for (var index = 0; index < levels.Length; index++)
            {
                bytes[index] = (byte)levels[index];
            }
        }
    }

    private void Decode(PageHeader header, ArraySegment<byte> body)
    {
        var size = (int)header.PlainSize;
        if (header.Entries < 0 || header.Entries > (header.Kind == PageKind.Dictionary ? size : unread))
        {
            throw ThriftStruct.Malformed();
        }

        if (header.Entries > Limits.ParquetPageValues)
        {
            throw pages!.PastLimit($"{Limits.ParquetPageValues:N0} values");
        }

        var entries = (int)header.Entries;
        if (header.Kind == PageKind.Dictionary)
        {
            decoder!.ReadDictionary(body, size, entries);
            return;
        }

        // The second version of a page keeps its levels out of the compression, and their lengths in its header.
        var isFirstVersion = header.Kind == PageKind.Data;
        var bare = isFirstVersion ? 0 : checked((int)(header.DefinitionBytes + header.RepetitionBytes));
        var plain = page.Take(size);
        body.AsSpan(0, bare).CopyTo(plain);
        var codec = header.IsCompressed ? pages!.Chunk.Codec : Codec.None;
        codec.Decompress(body[bare..], plain[bare..]);
        if (header.HasRetiredLevels(leaf))
        {
            throw pages!.Unreadable("has its levels in a retired encoding");
        }

        var bytes = new ByteReader(plain);
        var repetitionBytes = isFirstVersion ? LevelBytes(ref bytes, leaf.Repetition) : header.RepetitionBytes;
        ReadLevels(bytes.Take(repetitionBytes), leaf.Repetition, repetitions.Take(entries));
        var definitionBytes = isFirstVersion ? LevelBytes(ref bytes, leaf.Definition) : header.DefinitionBytes;
        ReadLevels(bytes.Take(definitionBytes), leaf.Definition, definitions.Take(entries));
        var present = definitions.Take(entries).Count((byte)leaf.Definition);
        decoder!.Read(header.Encoding, page.Array, size, bytes.Position, values.Take(present));
        count = entries;
        unread -= entries;

        static long LevelBytes(ref ByteReader bytes, int highest) => highest > 0 ? bytes.Int32() : 0;
    }
}
