using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using Mapper.Files;
using Mapper.Files.Columnar;
using Parquet;
using Parquet.Schema;

namespace Mapper.Benchmarks.Libraries;

/// <summary>Decodes a snapshot's columns with Parquet.Net, by its lowest-level way and with buffers that are used again.</summary>
internal static class LibraryColumns
{
    [ThreadStatic]
    private static OpenFile? open;

    public static DecodedChunk Read(ColumnPages column)
    {
        if (open?.Path != column.FileName)
        {
            open?.Reader.DisposeAsync().AsTask().Wait();
            open = new OpenFile(column.FileName, ParquetReader.CreateAsync(new BlockingFile(column.FileName), leaveStreamOpen: false).Result);
        }

        foreach (var (groupIndex, group) in open.Reader.Metadata!.RowGroups.Index())
        {
            var index = group.Columns.FindIndex(chunk =>
                chunk.MetaData!.DictionaryPageOffset == column.Chunk.Start || chunk.MetaData.DataPageOffset == column.Chunk.Start);
            if (index >= 0)
            {
                using var reader = open.Reader.OpenRowGroupReader(groupIndex);
                return Read(reader, open.Reader.Schema.DataFields[index], column);
            }
        }

        throw new InvalidOperationException($"Parquet.Net finds no {column.Leaf.Name} in {column.FileName}.");
    }

    private static DecodedChunk Read(ParquetRowGroupReader reader, DataField field, ColumnPages column) => column.Leaf switch
    {
        { Type: PhysicalType.ByteArray } => Read<ReadOnlyMemory<char>>(reader, field, column, text => 4 + (3 * text.Length), WriteText),
        { Type: PhysicalType.Int32, TicksPerUnit: 0 } => Read<int>(reader, field, column, _ => 4, WriteNumber),
        { Type: PhysicalType.Int64, TicksPerUnit: > 0 and var unit } => Read<DateTime>(
            reader, field, column, _ => 8, (time, room) => WriteNumber((time - DateTime.UnixEpoch).Ticks / (long)unit, room)),
        _ => throw new NotSupportedException($"The benchmark's snapshot has no column such as {column.Leaf}."),
    };

    private static DecodedChunk Read<T>(
        ParquetRowGroupReader reader, DataField field, ColumnPages column, Func<T, int> most, Func<T, Span<byte>, int> write)
        where T : struct
    {
        var count = (int)column.Chunk.Entries;
        var repetitions = new int[count];
        var definitions = new int[count];
        var values = ArrayPool<T>.Shared.Rent(count);
        reader.ReadRawAsync<T>(field, values.AsMemory(0, count), definitions, repetitions).AsTask().Wait();

        var present = values.AsSpan(0, definitions.AsSpan().Count(column.Leaf.Definition));
        var size = 0;
        foreach (var value in present)
        {
            size += most(value);
        }

        var plain = GC.AllocateUninitializedArray<byte>(size);
        var length = 0;
        foreach (var value in present)
        {
            length += write(value, plain.AsSpan(length));
        }

        ArrayPool<T>.Shared.Return(values, clearArray: true);
        return new DecodedChunk(repetitions, definitions, new ArraySegment<byte>(plain, 0, length));
    }

    private static int WriteText(ReadOnlyMemory<char> text, Span<byte> room)
    {
        var length = Encoding.UTF8.GetBytes(text.Span, room[4..]);
        BinaryPrimitives.WriteInt32LittleEndian(room, length);
        return 4 + length;
    }

    private static int WriteNumber<T>(T number, Span<byte> room)
        where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in number));
        bytes.CopyTo(room);
        return bytes.Length;
    }

    private sealed record OpenFile(string Path, ParquetReader Reader);

    /// <summary>Reads in place, so that the library is not charged for hops to the thread pool.</summary>
    private sealed class BlockingFile(string path) : FileStream(path, FileMode.Open, FileAccess.Read)
    {
        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(Read(buffer.Span));

        public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            Task.FromResult(Read(buffer, offset, count));
    }
}
