namespace Mapper.Subjects.Tagging;

/// <summary>Finds the known word that a misspelt one is meant to be: one letter added, dropped or changed, or two swapped.</summary>
internal sealed class Speller
{
    // Shorter words are too often one slip away from another real word.
    private const int Shortest = 8;

    private readonly HashSet<string> known = [];
    private readonly Dictionary<string, string> shortened = [];

    public void Add(string word)
    {
        if (known.Add(word) && word.Length >= Shortest && word.All(char.IsAsciiLetter))
        {
            shortened[word] = word;
            for (var at = 2; at < word.Length - 1; at++)
            {
                shortened.TryAdd(word.Remove(at, 1), word);
            }
        }
    }

    /// <summary>
    /// The word itself, unless it is a slip. Its first two letters and its last must be right, since those change the meaning.
    /// </summary>
    public string Correct(string word)
    {
        if (word.Length < Shortest - 1 || known.Contains(word))
        {
            return word;
        }

        var lookup = shortened.GetAlternateLookup<ReadOnlySpan<char>>();
        if (lookup.TryGetValue(word, out var meant))
        {
            return meant;
        }

        Span<char> rest = stackalloc char[word.Length - 1];
        for (var at = 2; at < word.Length - 1; at++)
        {
            word.AsSpan(0, at).CopyTo(rest);
            word.AsSpan(at + 1).CopyTo(rest[at..]);
            if (lookup.TryGetValue(rest, out meant) && IsOneSlip(word, meant))
            {
                return meant;
            }
        }

        return word;
    }

    private static bool IsOneSlip(string word, string meant)
    {
        var at = word.AsSpan().CommonPrefixLength(meant);
        return word.Length != meant.Length || word.AsSpan(at + 1).SequenceEqual(meant.AsSpan(at + 1))
            || (word[at] == meant[at + 1] && word[at + 1] == meant[at] && word.AsSpan(at + 2).SequenceEqual(meant.AsSpan(at + 2)));
    }
}
