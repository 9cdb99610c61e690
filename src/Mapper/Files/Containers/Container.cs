using System.Formats.Tar;
using System.IO.Compression;
using SharpCompress.Archives.SevenZip;
using SharpCompress.Compressors.BZip2;

namespace Mapper.Files.Containers;

/// <summary>A file, or a file within a container.</summary>
internal sealed record Member(string Name, string Path, Stream Content, long Length = 0)
{
    public Member Child(string entry, Stream content, long length, uint? crc)
    {
        entry = entry.Replace('\\', '/');
        entry = entry.StartsWith("./", StringComparison.Ordinal) ? entry[2..] : entry;
        return new Member($"{Name}/{entry}", Path.Length == 0 ? entry : $"{Path}/{entry}", new CheckedStream(content, length, crc), length);
    }
}

/// <summary>A way of packing files, known by the bytes that it starts with.</summary>
internal sealed record Container(Func<Member, IEnumerable<Member>> Open, bool IsArchive = true, bool NeedsSeeking = false)
{
    /// <summary>Below this size, setting up an <see cref="Inflater"/> costs more than it saves.</summary>
    private const int WorthOwnInflater = 1 << 17;

    public static Container? Recognise(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => Compressed(stream => new GzipContent(stream)),
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => Compressed(OpenZstd),
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => Compressed(OpenXz),
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] => Compressed(OpenBzip2),
        [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => new Container(ZipMembers, NeedsSeeking: true),
        [(byte)'7', (byte)'z', 0xBC, 0xAF, 0x27, 0x1C, ..] => new Container(SevenZipMembers, NeedsSeeking: true),
        { Length: > 262 } when head[257..].StartsWith("ustar"u8) && head[..257].Contains((byte)0) => new Container(TarMembers),
        _ => null,
    };

    // Methods of their own, so that a library is loaded only when its format turns up.
    private static Stream OpenZstd(Stream stream) => new ZstdSharp.DecompressionStream(stream);

    private static Stream OpenXz(Stream stream) => new XzContent(stream);

    private static Stream OpenBzip2(Stream stream) => new BZip2Stream(stream, SharpCompress.Compressors.CompressionMode.Decompress, true);

    private static Container Compressed(Func<Stream, Stream> open) => new(file => Decompress(file, open), IsArchive: false);

    private static IEnumerable<Member> Decompress(Member file, Func<Stream, Stream> open)
    {
        using var content = open(file.Content);
        yield return file with { Content = content };
    }

    private static IEnumerable<Member> ZipMembers(Member file)
    {
        using var zip = new ZipArchive(file.Content, ZipArchiveMode.Read, leaveOpen: true);
        if (zip.GetEntry("[Content_Types].xml") is not null || (zip.GetEntry("mimetype") is not null && zip.GetEntry("content.xml") is not null))
        {
            throw new MapperException($"{file.Name} is a spreadsheet or another office document: save it as CSV first.");
        }

        foreach (var entry in zip.Entries.Where(entry => entry.Name.Length > 0).OrderBy(entry => entry.FullName, NaturalOrder.Instance))
        {
            using var content = entry.IsEncrypted ? throw new MapperException($"{file.Name} is encrypted: unpack it first.") : entry.Open();
            var quickest = content is DeflateStream deflated && entry.Length >= WorthOwnInflater ? new DeflatedContent(deflated.BaseStream) : content;
            yield return file.Child(entry.FullName, quickest, entry.Length, entry.Crc32);
        }
    }

    private static IEnumerable<Member> SevenZipMembers(Member file)
    {
        using var archive = SevenZipArchive.Open(file.Content, new SharpCompress.Readers.ReaderOptions { LeaveStreamOpen = true });
        using var reader = archive.ExtractAllEntries();
        while (reader.MoveToNextEntry())
        {
            if (reader.Entry is { IsDirectory: false, Size: > 0 } entry)
            {
                using var content = reader.OpenEntryStream();
                yield return file.Child(entry.Key ?? "", content, entry.Size, entry.Crc == 0 ? null : (uint)entry.Crc);
            }
        }
    }

    private static IEnumerable<Member> TarMembers(Member file)
    {
        using var tar = new TarReader(file.Content, leaveOpen: true);
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry is { EntryType: TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile, DataStream: { } content })
            {
                yield return file.Child(entry.Name, content, entry.Length, crc: null);
            }
        }
    }
}
