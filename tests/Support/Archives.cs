using System.Formats.Tar;
using System.IO.Compression;

namespace Mapper.Testing;

/// <summary>Packs a folder as a zip, tar, tar.gz, solid 7z, 7z of several blocks or loose 7z. Where the order is free, it is a random one.</summary>
internal static class Archives
{
    public static string Pack(string folder, string kind)
    {
        var archive = $"{folder}.{kind}";
        var names = Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file)).Order().ToArray();
        new Random(1).Shuffle(names);
        switch (kind)
        {
            case "zip":
                using (var zip = ZipFile.Open(archive, ZipArchiveMode.Create))
                {
                    Array.ForEach(names, name => zip.CreateEntryFromFile(Path.Combine(folder, name), name));
                }

                return archive;
            case "tar" or "tar.gz":
                using (var file = File.Create(archive))
                using (var tar = new TarWriter(kind == "tar" ? file : new GZipStream(file, CompressionLevel.Fastest), TarEntryFormat.Gnu))
                {
                    Array.ForEach(names, name => tar.WriteEntry(Path.Combine(folder, name), name));
                }

                return archive;
            default:
                return SevenZip.Pack(folder, archive, kind switch { "solid.7z" => "-ms=on", "blocks.7z" => "-ms=7f", _ => "-ms=off" });
        }
    }
}
