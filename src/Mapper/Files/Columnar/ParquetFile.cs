using System.Buffers.Binary;
using Mapper.Files.Containers;

namespace Mapper.Files.Columnar;

/// <summary>Where one column of one row group lies, and how it is compressed.</summary>
internal sealed record ColumnChunk(long Start, long Length, long Entries, Codec Codec);

/// <summary>A run of rows, with a chunk for each leaf.</summary>
internal sealed record RowGroup(long FirstRow, long Rows, IReadOnlyList<ColumnChunk> Chunks);

/// <summary>
/// A Parquet file whose columns are read a page at a time and as UTF-8, fetching only those that are asked for.
/// Parquet.Net decodes a column of a row group whole and to UTF-16, which is too slow and too big for a snapshot.
/// </summary>
internal sealed class ParquetFile
{
    private const int TailSize = 8;

    private readonly Stream stream;
    private readonly List<Leaf> leaves;

    public ParquetFile(InputFile file)
    {
        Name = file.Name;
        ReadAhead = (int)Math.Clamp(file.Job.Memory / file.Job.Threads / 128, 1 << 18, 1 << 22);
        stream = (file.Stream as PeekStream ?? new PeekStream(file.Stream, file.Name, headSize: 0)).Rewound();
        try
        {
            var footer = file.Head.Span.StartsWith(Magic) ? ReadFooter() : throw new InvalidDataException(
                "it does not start as Parquet does");
            leaves = [];
            Schema = SchemaNode.Read(footer.Structs(2), leaves);
            RowGroups = ReadRowGroups(footer);
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.In(Name, error);
        }
    }

    public string Name { get; }

    public SchemaNode Schema { get; }

    public IReadOnlyList<Leaf> Leaves => leaves;

    public IReadOnlyList<RowGroup> RowGroups { get; }

    /// <summary>How many bytes of a column are fetched at once.</summary>
    public int ReadAhead { get; }

    private static ReadOnlySpan<byte> Magic => "PAR1"u8;

    public static bool Recognises(InputFile file) => file.Head.Span.StartsWith(Magic);

    public Leaf? Find(string name) => leaves.Find(leaf => leaf.Name == name);

    /// <summary>A reader of one column, which fetches nothing until it is moved. One that the file lacks has no values.</summary>
    public ColumnReader Open(RowGroup group, string name)
    {
        var index = leaves.FindIndex(leaf => leaf.Name == name);
        return index >= 0 ? Open(group, index) : new ColumnReader(null);
    }

    public ColumnReader Open(RowGroup group, int column) => new(new ColumnPages(this, leaves[column], group.Chunks[column]));

    /// <summary>Any thread may read.</summary>
    public void ReadAt(long offset, Span<byte> buffer)
    {
        lock (stream)
        {
            stream.Position = offset;
            (stream as ReadOnlyStream)?.Expect(buffer.Length);
            stream.ReadExactly(buffer);
        }
    }

    private ThriftStruct ReadFooter()
    {
        Span<byte> tail = stackalloc byte[TailSize];
        ReadAt(Math.Max(0, stream.Length - TailSize), tail);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (!tail.EndsWith(Magic) || length > Math.Min(stream.Length - TailSize, Limits.ParquetFooterBytes))
        {
            throw new InvalidDataException("its footer is missing");
        }

        var footer = new byte[length];
        ReadAt(stream.Length - TailSize - length, footer);
        var bytes = new ByteReader(footer);
        var read = ThriftStruct.Read(ref bytes);
        return read.Struct(8) is null ? read : throw new MapperException(
            $"{Name} has encrypted columns: write it again without encryption.");
    }

    private List<RowGroup> ReadRowGroups(ThriftStruct footer)
    {
        var groups = new List<RowGroup>();
        var rows = 0L;
        foreach (var group in footer.Structs(4).Where(group => group[3] != 0))
        {
            var chunks = group.Structs(1).ConvertAll(chunk => ReadChunk(chunk.Struct(3) ?? throw ThriftStruct.Malformed()));
            var groupRows = group[3];
            var flatChunks = chunks.Where((_, index) => leaves[index].Repetition == 0);
            if (chunks.Count != leaves.Count || groupRows < 0 || flatChunks.Any(chunk => chunk.Entries != groupRows))
            {
                throw ThriftStruct.Malformed();
            }

            groups.Add(new RowGroup(rows, groupRows, chunks));
            rows += groupRows;
        }

        return rows == footer[3] ? groups : throw ThriftStruct.Malformed();
    }

    private ColumnChunk ReadChunk(ThriftStruct column)
    {
        var dataStart = column[9];
        var dictionaryStart = column.Number(11) ?? 0;
        var start = dictionaryStart > 0 ? Math.Min(dictionaryStart, dataStart) : dataStart;
        var length = column[7];
        if (start < 0 || length < 0 || length > stream.Length - start)
        {
            throw ThriftStruct.Malformed();
        }

        return new ColumnChunk(start, length, Entries: column[5], (Codec)column[4]);
    }
}
