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

    /// <summary>Format 2 added removals, and a mention's DOI and earlier block. What format 1 holds reads as it did.</summary>
    private const byte Format = 2;

    /// <summary>Each entry follows its length and its checksum.</summary>
    private const int FrameSize = 12;

    private readonly string path;
    private readonly Stream stream;

    private BlockFile(string path, Stream stream)
    {
        this.path = path;
        this.stream = stream;
    }

    /// <summary>Set by <see cref="Open"/>.</summary>
    public RunHeader Header { get; private set; } = null!;

    private static ReadOnlySpan<byte> Magic => "mapper authors\n"u8;

    public static BlockFile Open(string path)
    {
        Stream stream = File.OpenRead(path);
        try
        {
            CheckFormat(path, stream);
            stream = new BufferedStream(new DecompressionStream(stream, checkEndOfStream: false, leaveOpen: false), 1 << 16);
            var file = new BlockFile(path, stream);
            file.Header = RunHeader.Decode(file.ReadEntry());
            return file;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Opens the file of a result or a shard.</summary>
    public static BlockFile In(string folder) => File.Exists(Path.Combine(folder, Name))
        ? Open(Path.Combine(folder, Name))
        : throw new MapperException($"{folder} holds no {Name}: point at the folder that 'mapper authors' wrote.");

    /// <summary>Opens the file of a whole result.</summary>
    public static BlockFile InResult(string folder)
    {
        var file = In(folder);
        if (file.Header.Shard.Count > 1)
        {
            file.Dispose();
            throw new MapperException($"{folder} is one shard: run 'mapper authors merge' first.");
        }

        return file;
    }

    /// <summary>Returns the number of blocks.</summary>
    public static long Write(ResultFolder folder, RunHeader header, IEnumerable<byte[]> blocks)
    {
        using var file = folder.Create(Name);
        file.Write([.. Magic, Format]);
        using var packed = new BufferedStream(new CompressionStream(file, level: 1), 1 << 16);
        var frame = new byte[FrameSize];
        var entries = 0L;

        // An empty entry marks the end, so that a file which is cut off between blocks is noticed.
        foreach (var entry in blocks.Prepend(header.Encode()).Append([]))
        {
            BinaryPrimitives.WriteInt32LittleEndian(frame, entry.Length);
            BinaryPrimitives.WriteUInt64LittleEndian(frame.AsSpan(4), XxHash3.HashToUInt64(entry));
            packed.Write(frame);
            packed.Write(entry);
            entries++;
        }

        // Neither the header nor the end mark is a block.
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

    private static void CheckFormat(string path, Stream file)
    {
        var start = new byte[Magic.Length + 1];
        if (file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) < start.Length || !start.AsSpan().StartsWith(Magic))
        {
            throw Damaged(path);
        }

        if (start[^1] is < 1 or > Format)
        {
            throw new MapperException($"{path} is in format {start[^1]}, and this version of Mapper reads up to {Format}: "
                + "upgrade Mapper, or run 'mapper authors' again.");
        }
    }

    private byte[] ReadEntry()
    {
        try
        {
            Span<byte> frame = stackalloc byte[FrameSize];
            stream.ReadExactly(frame);
            var length = BinaryPrimitives.ReadInt32LittleEndian(frame);
            if (length < 0 || length > Array.MaxLength)
            {
                throw Damaged(path);
            }

            var entry = new byte[length];
            stream.ReadExactly(entry);
            return XxHash3.HashToUInt64(entry) == BinaryPrimitives.ReadUInt64LittleEndian(frame[4..]) ? entry : throw Damaged(path);
        }
        catch (Exception error) when (error is EndOfStreamException or ZstdException)
        {
            throw Damaged(path, error);
        }
    }

    private static MapperException Damaged(string path, Exception? cause = null) =>
        new($"{path} is damaged or cut off: run the command that wrote it again.", cause: cause);
}
