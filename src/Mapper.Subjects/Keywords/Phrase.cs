using Mapper.Subjects.Language;

namespace Mapper.Subjects.Keywords;

/// <summary>A run of words that could be a keyword, with every token at which it starts, in the singular or the plural.</summary>
internal sealed record Phrase(int Length, List<int> Starts)
{
    public const int Longest = 6;

    /// <summary>Every run without punctuation or stop words, bar an inner "of". None splits a hyphenated compound.</summary>
    public static List<Phrase> FindAll(List<Token> tokens)
    {
        var phrases = new List<Phrase>();

        // A trie: the phrase so far and the next word give the longer phrase.
        var longer = new Dictionary<(int, string), int>(2 * tokens.Count);
        var found = new List<Phrase?>();
        bool IsJoined(int at) => at < tokens.Count && tokens[at].Gap == Gap.Hyphen;
        bool IsLooseStop(int at) => tokens[at].Word.IsStop && !IsJoined(at) && !IsJoined(at + 1);

        for (var start = 0; start < tokens.Count; start++)
        {
            if (IsJoined(start) || IsLooseStop(start))
            {
                continue;
            }

            var node = -1;
            var hasContent = false;
            for (var last = start; last < Math.Min(tokens.Count, start + Longest); last++)
            {
                var word = tokens[last].Word;
                if ((last > start && !tokens[last].Continues) || (IsLooseStop(last) && word.Class != WordClass.Of))
                {
                    break;
                }

                if (longer.TryAdd((node, word.Lemma), found.Count))
                {
                    node = found.Count;
                    found.Add(null);
                }
                else
                {
                    node = longer[(node, word.Lemma)];
                }

                hasContent |= word.IsContent;
                if (hasContent && !IsLooseStop(last) && !IsJoined(last + 1))
                {
                    if (found[node] is not { } phrase)
                    {
                        phrase = new Phrase(last - start + 1, []);
                        found[node] = phrase;
                        phrases.Add(phrase);
                    }

                    phrase.Starts.Add(start);
                }
            }
        }

        return phrases;
    }
}
