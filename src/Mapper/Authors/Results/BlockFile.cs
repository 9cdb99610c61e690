using System.Buffers.Binary;
using System.IO.Hashing;
using Mapper.Files;
using Mapper.Sorting;
using ZstdSharp;

namespace Mapper.Authors.Results;

/// <summary>
/// <c>blocks.bin</c>: a run's header and then its clustered blocks, in order and compressed. The tables are made from it,
/// <c>explain</c> reads it, and a shard is nothing else. As a cursor, it walks the blocks.
/// </summary>
internal sealed class BlockFile : EntryCursor, IDisposable
{
    public const string Name = "blocks.bin";

    private const byte Format = 1;

    /// <summary>Each entry follows its length and its checksum.</summary>
    private const int FrameSize = 12;

    private readonly string path;
    private readonly Stream stream;

    public BlockFile(string path)
    {
        this.path = path;
        var file = File.OpenRead(path);
        var start = new byte[Magic.Length + 1];
        var isOurs = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && start.AsSpan().StartsWith(Magic);
        stream = new BufferedStream(new DecompressionStream(file, checkEndOfStream: false, leaveOpen: false), 1 << 16);
        try
        {
            Header = !isOurs ? throw Damaged(null)
                : start[^1] != Format ? throw new MapperException($"{path} is in format {start[^1]}, and this version of Mapper reads format {Format}: upgrade Mapper, or run `mapper authors` again.")
                : RunHeader.Decode(ReadEntry());
        }
        catch (MapperException)
        {
            stream.Dispose();
            throw;
        }
    }

    public RunHeader Header { get; }

    private static ReadOnlySpan<byte> Magic => "mapper authors\n"u8;

    /// <summary>Opens the file of a result folder.</summary>
    public static BlockFile In(string folder) => File.Exists(Path.Combine(folder, Name)) ? new BlockFile(Path.Combine(folder, Name))
        : throw new MapperException($"{folder} holds no {Name}: point at the folder that `mapper authors` wrote.");

    /// <summary>Returns the number of blocks.</summary>
    public static long Write(ResultFolder folder, RunHeader header, IEnumerable<byte[]> blocks)
    {
        using var file = folder.Create(Name);
        file.Write([.. Magic, Format]);
        using var packed = new BufferedStream(new CompressionStream(file, level: 1), 1 << 16);
        var (frame, entries) = (new byte[FrameSize], 0L);

        // An empty entry marks the end, so that a file which is cut off between blocks is noticed.
        foreach (var entry in blocks.Prepend(header.Encode()).Append([]))
        {
            BinaryPrimitives.WriteInt32LittleEndian(frame, entry.Length);
            BinaryPrimitives.WriteUInt64LittleEndian(frame.AsSpan(4), XxHash3.HashToUInt64(entry));
            packed.Write(frame);
            packed.Write(entry);
            entries++;
        }

        return entries - 2;
    }

    public static IEnumerable<byte[]> Entries(EntryCursor cursor)
    {
        while (cursor.MoveNext())
        {
            yield return cursor.Current.ToArray();
        }
    }

    public void Dispose() => stream.Dispose();

    protected override bool Advance() => ReadEntry() is { Length: > 0 } entry && Show(entry, 0, entry.Length);

    private byte[] ReadEntry()
    {
        try
        {
            Span<byte> frame = stackalloc byte[FrameSize];
            stream.ReadExactly(frame);
            var entry = BinaryPrimitives.ReadInt32LittleEndian(frame) is >= 0 and var length && length <= Array.MaxLength ? new byte[length] : throw Damaged(null);
            stream.ReadExactly(entry);
            return XxHash3.HashToUInt64(entry) == BinaryPrimitives.ReadUInt64LittleEndian(frame[4..]) ? entry : throw Damaged(null);
        }
        catch (Exception error) when (error is EndOfStreamException or ZstdException)
        {
            throw Damaged(error);
        }
    }

    private MapperException Damaged(Exception? cause) => new($"{path} is damaged or cut off: run the command that wrote it again.", cause: cause);
}
