using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mapper.Files.Columnar;

/// <summary>Parquet's two ways of packing numbers into few bits.</summary>
internal static class PackedNumbers
{
    /// <summary>Levels and dictionary indexes: runs of one number, and runs of bit-packed ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReadRuns<T>(ReadOnlySpan<byte> packed, int width, Span<T> numbers)
        where T : IBinaryInteger<T>
    {
        for (var bytes = new ByteReader(packed); !numbers.IsEmpty;)
        {
            var header = bytes.Unsigned();
            var count = header <= uint.MaxValue && width <= 32 ? (long)(header >> 1) : throw Malformed();
            var run = numbers[..(int)Math.Min(numbers.Length, (header & 1) == 0 ? count : count * 8)];
            if ((header & 1) == 0)
            {
                run.Fill(T.CreateTruncating(Padded(bytes.Take((width + 7) / 8))));
            }
            else
            {
                Unpack(bytes.Rest, width, run);
                bytes.Take(((run.Length * (long)width) + 7) / 8);
            }

            numbers = numbers[run.Length..];
        }
    }

    /// <summary>A first number, then blocks of differences.</summary>
    public static void ReadDeltas(ref ByteReader bytes, Span<long> numbers)
    {
        var blockSize = bytes.Unsigned();
        var parts = bytes.Unsigned();
        var count = bytes.Unsigned();
        var last = bytes.Signed();
        if (count != (ulong)numbers.Length || blockSize > int.MaxValue || parts == 0 || parts > blockSize)
        {
            throw Malformed();
        }

        var partSize = (int)(blockSize / parts);
        var done = Math.Min(1, numbers.Length);
        numbers[..done].Fill(last);
        while (done < numbers.Length)
        {
            var least = bytes.Signed();
            for (var widths = bytes.Take((long)parts); !widths.IsEmpty && done < numbers.Length; widths = widths[1..])
            {
                var part = numbers.Slice(done, Math.Min(partSize, numbers.Length - done));
                Unpack(bytes.Take((long)partSize * widths[0] / 8), widths[0] <= 64 ? widths[0] : throw Malformed(), part);
                foreach (ref var number in part)
                {
                    number = last += least + number;
                }

                done += part.Length;
            }
        }
    }

    public static InvalidDataException Malformed() => new("the values of a page do not decode");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unpack<T>(ReadOnlySpan<byte> packed, int width, Span<T> numbers)
        where T : IBinaryInteger<T>
    {
        var mask = width == 64 ? ulong.MaxValue : (1UL << width) - 1;
        var bit = 0L;
        foreach (ref var number in numbers)
        {
            var from = packed[(int)(bit >> 3)..];
            var shift = (int)(bit & 7);
            var bits = (from.Length >= 8 ? BinaryPrimitives.ReadUInt64LittleEndian(from) : Padded(from)) >> shift;
            number = T.CreateTruncating((shift + width > 64 ? bits | ((ulong)from[8] << (64 - shift)) : bits) & mask);
            bit += width;
        }
    }

    private static ulong Padded(ReadOnlySpan<byte> few)
    {
        var number = 0UL;
        for (var i = 0; i < few.Length; i++)
        {
            number |= (ulong)few[i] << (8 * i);
        }

        return number;
    }
}
