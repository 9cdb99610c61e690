using System.Text;
using System.Text.Unicode;
using Mapper.Files;

namespace Mapper.Collections;

/// <summary>The lines of a text file with their numbers, blank ones too, whatever its encoding and line ends.</summary>
internal static class TextLines
{
    public static IEnumerable<(string Text, long Number)> Read(InputFile file)
    {
        var number = 0L;
        foreach (var block in LineBlocks.Read(CarriageReturns.AsLineFeeds(file)))
        {
            using var reader = new StringReader(Decode(block.Bytes.Span, file).Replace("\0", ""));
            while (reader.ReadLine() is { } line)
            {
                // Files that were joined end to end keep their byte-order marks, and old editors end with Ctrl-Z.
                yield return (line.TrimStart('\uFEFF').TrimEnd('\u001A'), ++number);
            }
        }
    }

    public static void CheckEntrySize(long size, InputFile file, long line)
    {
        if (size > Limits.RowBytes)
        {
            throw file.Error(line, $"the entry is longer than the limit of {Limits.RowBytes >> 20} MiB");
        }
    }

    private static string Decode(ReadOnlySpan<byte> bytes, InputFile file) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : TextFile.Decode(bytes, file);
}
