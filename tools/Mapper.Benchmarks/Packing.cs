namespace Mapper.Benchmarks;

/// <summary>Packs a folder with the usual programs. A zip or tar gets its members in a fixed order that is not that of their names.</summary>
internal static class Packing
{
    private const string Shuffled = "find . -type f | rev | sort | rev";

    private static readonly Dictionary<string, string> Commands = new()
    {
        ["zip"] = $"{Shuffled} | zip -q -@ \"$0\"",
        ["tar"] = $"{Shuffled} | tar -cf \"$0\" -T -",
        ["tar.gz"] = $"{Shuffled} | tar -czf \"$0\" -T -",
        ["tar.xz"] = $"{Shuffled} | tar -cf - -T - | xz -1 >\"$0\"",
        ["tar.zst"] = $"{Shuffled} | tar --zstd -cf \"$0\" -T -",
        ["7z"] = "7z a -ms=on \"$0\" .",
        ["loose.7z"] = "7z a -ms=off -mx=1 -mmt=off \"$0\" .",
        ["zip.gz"] = $"{Shuffled} | zip -q -@ - | gzip -1 >\"$0\"",
    };

    public static IEnumerable<string> Kinds => Commands.Keys.Prepend("folder");

    /// <summary>The archive beside the folder, which is made unless it is there.</summary>
    public static string Pack(string folder, string kind)
    {
        if (kind == "folder")
        {
            return folder;
        }

        var (archive, unfinished) = ($"{folder}.{kind}", $"{folder}.unfinished.{kind}");
        if (!File.Exists(archive))
        {
            File.Delete(unfinished);
            Bench.Time(["bash", "-o", "pipefail", "-c", Commands[kind], unfinished], folder);
            File.Move(unfinished, archive);
        }

        return archive;
    }
}
