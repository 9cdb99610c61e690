using System.IO.Compression;
using Mapper.Files.Deflate;

namespace Mapper.Files.Containers;

/// <summary>The files in a zip.</summary>
internal static class ZipMembers
{
    /// <summary>Below this size, setting up an <see cref="Inflater"/> costs more than it saves.</summary>
    private const int WorthOwnInflater = 1 << 17;

    /// <summary>Room for the header before a member's data, without its name.</summary>
    private const int HeaderBytes = 96;

    public static IEnumerable<Member> Of(Member file, MemberOrder order)
    {
        using var zip = new ZipArchive(file.Content, ZipArchiveMode.Read, leaveOpen: true);
        if (IsOfficeDocument(zip))
        {
            throw new MapperException($"{file.Name} is a spreadsheet or another office document: save it as CSV first.");
        }

        var entries = zip.Entries.Where(entry => entry.Name.Length > 0);
        foreach (var entry in order == MemberOrder.ByName ? entries.OrderBy(entry => entry.FullName, NaturalOrder.Instance) : entries)
        {
            if (entry.IsEncrypted)
            {
                throw new MapperException($"{file.Name} is encrypted: unpack it first.");
            }

            Stream? opened = null, content = null;
            try
            {
                yield return file.Child(entry.FullName, Open, entry.Length, entry.Crc32);
            }
            finally
            {
                content?.Dispose();
                opened?.Dispose();
            }

            Stream Open()
            {
                (file.Content as ReadOnlyStream)?.ExpectAfterSeek(HeaderBytes + entry.FullName.Length + entry.CompressedLength);
                opened = entry.Open();
                content = opened is DeflateStream deflated && entry.Length >= WorthOwnInflater ? Inflate(deflated.BaseStream) : opened;
                return content;
            }
        }
    }

    private static Stream Inflate(Stream packed) => Substitutes.Deflate?.Invoke(packed) ?? new DeflatedContent(packed);

    private static bool IsOfficeDocument(ZipArchive zip) =>
        zip.GetEntry("[Content_Types].xml") is not null || (zip.GetEntry("mimetype") is not null && zip.GetEntry("content.xml") is not null);
}
