using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using Mapper.Files;

namespace Mapper.Graph.Embedding.Vectors;

/// <summary>A matrix of 32-bit floats in NumPy's format, version 1.0.</summary>
internal sealed partial class NpyFile : IDisposable
{
    private const int HeaderSize = 128;

    private readonly Stream stream;

    public NpyFile(StoredFile file)
    {
        stream = file.Open();
        var header = new byte[HeaderSize];
        stream.ReadAtLeast(header, HeaderSize, throwOnEndOfStream: false);
        if (Shape().Match(Encoding.Latin1.GetString(header)) is { Success: true } shape)
        {
            Rows = int.Parse(shape.Groups[1].ValueSpan);
            Columns = int.Parse(shape.Groups[2].ValueSpan);
        }

        if (!header.AsSpan().SequenceEqual(Header(Rows, Columns)) || file.Length != HeaderSize + ((long)Rows * Columns * sizeof(float)))
        {
            stream.Dispose();
            throw new MapperException($"{file.Name} is cut off, or is not a table of vectors from 'mapper graph embed'.");
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    public static void Write(Stream stream, Matrix matrix)
    {
        stream.Write(Header(matrix.Rows, matrix.Columns));
        for (var row = 0; row < matrix.Rows; row++)
        {
            stream.Write(MemoryMarshal.AsBytes(matrix[row]));
        }
    }

    public void Read(int row, Span<float> vector)
    {
        stream.Position = HeaderSize + ((long)row * Columns * sizeof(float));
        stream.ReadExactly(MemoryMarshal.AsBytes(vector));
    }

    public void Dispose() => stream.Dispose();

    private static byte[] Header(int rows, int columns)
    {
        var description = $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({rows}, {columns}), }}";
        byte[] header = [0x93, .. "NUMPY"u8, 1, 0, 0, 0, .. Encoding.ASCII.GetBytes(description.PadRight(HeaderSize - 11)), (byte)'\n'];
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(8), HeaderSize - 10);
        return header;
    }

    [GeneratedRegex(@"'shape': \(([01]?[0-9]{1,9}), ([0-9]{1,9})\)")]
    private static partial Regex Shape();
}
