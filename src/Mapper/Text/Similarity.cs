namespace Mapper.Text;

/// <summary>How alike two folded texts are, from 0 to 1. An empty text is like nothing, not even another empty one.</summary>
internal static class Similarity
{
    /// <summary>Words past this many are not compared, so that a runaway cell cannot stall a run.</summary>
    private const int MostWords = 256;

    /// <summary>Dice's coefficient: the share of all words that have a partner, in any order, allowing a typing slip in a long word.</summary>
    public static double OfWords(ReadOnlySpan<string> first, ReadOnlySpan<string> second) =>
        first.IsEmpty || second.IsEmpty ? 0 : 2.0 * SharedWords(first, second) / (Counted(first) + Counted(second));

    /// <summary>The share of the shorter text's words that the longer has too: 1 for a title that only lacks its subtitle.</summary>
    public static double Containment(ReadOnlySpan<string> first, ReadOnlySpan<string> second) =>
        first.IsEmpty || second.IsEmpty ? 0 : (double)SharedWords(first, second) / Math.Min(Counted(first), Counted(second));

    /// <summary>Whether two words are the same but for a slip: one edit from five letters on, two from ten. Numbers must be equal.</summary>
    public static bool IsSameWord(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        var slips = Math.Min(2, Math.Max(first.Length, second.Length) / 5);
        return first.SequenceEqual(second)
            || (slips > 0 && EditDistance(first, second, slips) <= slips && !first.ContainsAnyInRange('0', '9') && !second.ContainsAnyInRange('0', '9'));
    }

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours that turn one text into the other; <c>most + 1</c> if it takes more.</summary>
    public static int EditDistance(ReadOnlySpan<char> first, ReadOnlySpan<char> second, int most)
    {
        if (Math.Abs(first.Length - second.Length) > most)
        {
            return most + 1;
        }

        // With so few edits allowed, trying each at the first difference beats filling a table.
        var common = first.CommonPrefixLength(second);
        first = first[common..];
        second = second[common..];
        if (first.IsEmpty || second.IsEmpty)
        {
            return first.Length + second.Length;
        }

        if (most == 0)
        {
            return 1;
        }

        var rest = Math.Min(
            EditDistance(first[1..], second[1..], most - 1),
            Math.Min(EditDistance(first[1..], second, most - 1), EditDistance(first, second[1..], most - 1)));
        var isSwap = first.Length > 1 && second.Length > 1 && first[0] == second[1] && first[1] == second[0];
        return 1 + (isSwap ? Math.Min(rest, EditDistance(first[2..], second[2..], most - 1)) : rest);
    }

    private static int Counted(ReadOnlySpan<string> words) => Math.Min(words.Length, MostWords);

    private static int SharedWords(ReadOnlySpan<string> first, ReadOnlySpan<string> second)
    {
        Span<bool> firstTaken = stackalloc bool[Counted(first)];
        Span<bool> secondTaken = stackalloc bool[Counted(second)];
        var shared = 0;

        // Equal words pair first, so that a near miss cannot take another's partner.
        foreach (var exact in (ReadOnlySpan<bool>)[true, false])
        {
            for (var i = 0; i < firstTaken.Length; i++)
            {
                for (var j = 0; j < secondTaken.Length && !firstTaken[i]; j++)
                {
                    if (!secondTaken[j] && (exact ? first[i] == second[j] : IsSameWord(first[i], second[j])))
                    {
                        firstTaken[i] = secondTaken[j] = true;
                        shared++;
                    }
                }
            }
        }

        return shared;
    }
}
