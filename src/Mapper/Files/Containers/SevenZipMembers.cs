using SharpCompress.Archives.SevenZip;
using SharpCompress.Readers;

namespace Mapper.Files.Containers;

/// <summary>
/// The files in a 7z. The members of a solid block are one packed stream, which is decoded once,
/// and only as far as a member is read: listing an archive decodes nothing.
/// </summary>
internal static class SevenZipMembers
{
    public static IEnumerable<Member> Of(Member file)
    {
        using var archive = SevenZipArchive.OpenArchive(file.Content, new ReaderOptions { LeaveStreamOpen = true });
        using var reader = archive.ExtractAllEntries();

        // These streams own nothing, and are not disposed because that would decode the rest of each.
        var unfinished = new Queue<Stream>();
        while (reader.MoveToNextEntry())
        {
            if (reader.Entry is not { IsDirectory: false, Size: > 0 } entry)
            {
                continue;
            }

            if (entry.IsEncrypted)
            {
                throw new MapperException($"{file.Name} is encrypted: unpack it first.");
            }

            // The first member of a block does not count as solid.
            if (!entry.IsSolid)
            {
                unfinished.Clear();
            }

            unfinished.Enqueue(reader.OpenEntryStream());
            yield return file.Child(entry.Key ?? "", OpenLast, entry.Size, entry.Crc == 0 ? null : (uint)entry.Crc);
        }

        Stream OpenLast()
        {
            while (unfinished.Count > 1)
            {
                unfinished.Dequeue().CopyTo(Stream.Null);
            }

            return unfinished.Peek();
        }
    }
}
