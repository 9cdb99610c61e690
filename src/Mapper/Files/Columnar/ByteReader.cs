using System.Buffers.Binary;

namespace Mapper.Files.Columnar;

/// <summary>Reads the numbers that Parquet's headers and encodings are made of.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;

    public int Position { get; private set; }

    public readonly ReadOnlySpan<byte> Rest => bytes[Position..];

    public ReadOnlySpan<byte> Take(long length)
    {
        var taken = (ulong)length <= (ulong)(bytes.Length - Position) ? bytes.Slice(Position, (int)length) : throw new EndOfStreamException(
            );
        Position += taken.Length;
        return taken;
    }

    public byte Byte() => Take(1)[0];

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    public long Int64() => BinaryPrimitives.ReadInt64LittleEndian(Take(8));

    /// <summary>Seven bits a byte, the lowest first.</summary>
    public ulong Unsigned()
    {
        var value = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Byte();
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw new InvalidDataException("a number has no end");
    }

    /// <summary>As <see cref="Unsigned"/>, with the sign in the lowest bit.</summary>
    public long Signed()
    {
        var value = Unsigned();
        return (long)(value >> 1) ^ -(long)(value & 1);
    }
}
