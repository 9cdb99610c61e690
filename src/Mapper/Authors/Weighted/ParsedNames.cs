using Mapper.Text.Names;

namespace Mapper.Authors.Weighted;

/// <summary>Remembers the names that were parsed last, since one co-author recurs on many papers. Any thread may call it.</summary>
internal static class ParsedNames
{
    private const int Slots = 1 << 14;
    private const int LongestKept = 100;

    private static readonly Parsed?[] Recent = new Parsed?[Slots];

    public static PersonName Of(string text)
    {
        var slot = text.GetHashCode(StringComparison.Ordinal) & (Slots - 1);
        if (Recent[slot] is { } known && known.Text == text)
        {
            return known.Name;
        }

        var name = PersonName.Parse(text);
        if (text.Length <= LongestKept)
        {
            Recent[slot] = new Parsed(text, name);
        }

        return name;
    }

    private sealed record Parsed(string Text, PersonName Name);
}
