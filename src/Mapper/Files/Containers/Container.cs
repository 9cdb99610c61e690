using System.Formats.Tar;
using SharpCompress.Compressors.BZip2;

namespace Mapper.Files.Containers;

/// <summary>A way of packing files, known by the bytes that it starts with.</summary>
internal sealed record Container(Func<Member, MemberOrder, IEnumerable<Member>> Open, bool IsArchive = true, bool NeedsSeeking = false)
{
    public static Container? Recognise(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => Compressed(OpenGzip),
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => Compressed(OpenZstd),
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => Compressed(OpenXz),
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] => Compressed(OpenBzip2),
        [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => new Container(ZipMembers.Of, NeedsSeeking: true),
        [(byte)'7', (byte)'z', 0xBC, 0xAF, 0x27, 0x1C, ..] => new Container((file, _) => SevenZipMembers.Of(file), NeedsSeeking: true),
        { Length: > 262 } when head[257..].StartsWith("ustar"u8) && head[..257].Contains((byte)0) => new Container((file, _) => TarMembers(file)),
        _ => null,
    };

    private static Stream OpenGzip(Stream stream) => Substitutes.Gzip?.Invoke(stream) ?? new GzipContent(stream);

    // Methods of their own, so that a library is loaded only when its format turns up.
    private static Stream OpenZstd(Stream stream) => new ZstdSharp.DecompressionStream(stream);

    private static Stream OpenXz(Stream stream) => new XzContent(stream);

    private static Stream OpenBzip2(Stream stream) =>
        BZip2Stream.Create(stream, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true);

    private static Container Compressed(Func<Stream, Stream> open) => new((file, _) => Decompress(file, open), IsArchive: false);

    private static IEnumerable<Member> Decompress(Member file, Func<Stream, Stream> open)
    {
        using var content = open(file.Content);
        yield return file with { Content = content, Length = 0 };
    }

    private static IEnumerable<Member> TarMembers(Member file)
    {
        using var tar = new TarReader(file.Content, leaveOpen: true);
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry is { EntryType: TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile, DataStream: { } content })
            {
                yield return file.Child(entry.Name, () => content, entry.Length, crc: null);
            }
        }
    }
}
