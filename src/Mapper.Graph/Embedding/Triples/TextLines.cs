using System.Text;
using System.Text.Unicode;
using Mapper.Files;

namespace Mapper.Graph.Embedding.Triples;

/// <summary>A line, and its number in its file.</summary>
internal readonly record struct TextLine(ReadOnlyMemory<byte> Text, long Number);

/// <summary>
/// The lines of a file that are not blank, trimmed and as valid UTF-8.
/// A carriage return alone ends one too, in N-Triples and on old Macs.
/// </summary>
internal static class TextLines
{
    public static IEnumerable<TextLine> Read(InputFile file)
    {
        long returns = 0;
        foreach (var (text, number) in LineBlocks.Lines(file))
        {
            var rest = Utf8.IsValid(text.Span) ? text : Encoding.UTF8.GetBytes(TextFile.Decode(text.Span, file));
            for (int end; (end = rest.Span.IndexOf((byte)'\r')) >= 0; rest = rest[(end + 1)..], returns++)
            {
                if (rest[..end].Trim(" \t"u8) is { IsEmpty: false } line)
                {
                    file.Tally.Count(1);
                    yield return new TextLine(line, number + returns);
                }
            }

            yield return new TextLine(rest.TrimStart(" \t"u8), number + returns);
        }
    }
}
