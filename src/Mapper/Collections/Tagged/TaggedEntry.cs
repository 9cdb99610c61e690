using System.Text;
using Mapper.Files;

namespace Mapper.Collections.Tagged;

/// <summary>The lines of one RIS or MEDLINE entry: each a tag with its value, or the rest of the value before.</summary>
internal sealed class TaggedEntry(InputFile file, long line)
{
    private readonly List<(string Tag, List<string> Lines)> fields = [];
    private readonly StringBuilder original = new();

    public long Line => line;

    public string Original => original.ToString();

    /// <summary>The first value under the first of these tags that has one.</summary>
    public string this[params string[] tags] => tags.SelectMany(All).FirstOrDefault() ?? "";

    public bool Has(string tag) => fields.Exists(field => field.Tag == tag);

    public IEnumerable<string> All(string tag) =>
        fields.Where(field => field.Tag == tag && field.Lines.Count > 0).Select(field => string.Join(' ', field.Lines));

    /// <summary>For lists whose further items stand on lines without a tag.</summary>
    public IEnumerable<string> Lines(string tag) => fields.Where(field => field.Tag == tag).SelectMany(field => field.Lines);

    public void Add(string text, string tag, string value)
    {
        fields.Add((tag, []));
        Continue(text, value);
    }

    public void Continue(string text) => Continue(text, text);

    private void Continue(string text, string value)
    {
        TextLines.CheckEntrySize(original.Append(text).Append('\n').Length, file, line);
        if (value.Trim() is { Length: > 0 } trimmed)
        {
            fields[^1].Lines.Add(trimmed);
        }
    }
}
