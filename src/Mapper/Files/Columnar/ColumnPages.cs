using System.IO.Hashing;

namespace Mapper.Files.Columnar;

/// <summary>Fetches the pages of a column chunk in turn, and checks them.</summary>
internal sealed class ColumnPages(ParquetFile file, Leaf leaf, ColumnChunk chunk) : IDisposable
{
    private readonly Rented<byte> window = new();
    private int start;
    private int end;
    private long fetched;

    public string FileName => file.Name;

    public Leaf Leaf => leaf;

    public ColumnChunk Chunk => chunk;

    /// <summary>The next page's header and its packed body, which is valid until the next call.</summary>
    public (PageHeader Header, ArraySegment<byte> Body) Next()
    {
        var header = chunk.Codec.IsReadable() ? ReadHeader() : throw Unreadable($"is compressed as {chunk.Codec}");
        if (Math.Max(header.PlainSize, header.PackedSize) > Limits.ParquetPageBytes)
        {
            throw PastLimit($"{Limits.ParquetPageBytes >> 20} MiB");
        }

        var length = Math.Min(header.PlainSize, header.PackedSize) >= 0 ? (int)header.PackedSize : throw ThriftStruct.Malformed();
        Fill(length);
        var body = new ArraySegment<byte>(window.Array, start, length);
        start += length;
        if (header.Checksum is { } checksum && (uint)checksum != Crc32.HashToUInt32(body))
        {
            throw new InvalidDataException($"a page of {leaf.Name} fails its checksum");
        }

        return (header, body);
    }

    public MapperException Unreadable(string how) =>
        new($"{file.Name}: the column {leaf.Name} {how}, which Mapper does not read. If the file is sound, write it again with Snappy and plain types.");

    public MapperException PastLimit(string limit) =>
        new($"{file.Name}: a page of the column {leaf.Name} is past the limit of {limit}. If the file is sound, write it again with smaller pages.");

    public void Dispose() => window.Dispose();

    // A header does not say how long it is, and statistics can make it long.
    private PageHeader ReadHeader()
    {
        for (var wanted = 1; ; wanted = end - start + 1)
        {
            Fill(wanted);
            try
            {
                var bytes = new ByteReader(window.Array.AsSpan(start..end));
                var header = ThriftStruct.Read(ref bytes);
                start += bytes.Position;
                return new PageHeader(header);
            }
            catch (EndOfStreamException) when (end - start < Limits.ParquetFooterBytes)
            {
            }
        }
    }

    private void Fill(int wanted)
    {
        var held = end - start;
        if (held >= wanted)
        {
            return;
        }

        var more = (int)Math.Min(chunk.Length - fetched, Math.Max(wanted - held, file.ReadAhead));
        if (held + more < wanted)
        {
            throw new InvalidDataException($"the column {leaf.Name} ends too early");
        }

        window.Array.AsSpan(start, held).CopyTo(window.Array);
        file.ReadAt(chunk.Start + fetched, window.Take(held + more, keep: held)[held..]);
        start = 0;
        end = held + more;
        fetched += more;
    }
}
