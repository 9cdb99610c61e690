using Mapper.Subjects.Language;
using Mapper.Text;

namespace Mapper.Subjects.Documents;

/// <summary>The stem of a content word, or those of two neighbouring ones.</summary>
internal readonly record struct StemTerm(string First, string? Second = null);

/// <summary>A document as every method reads it: title, keywords and body in one text, cleaned and split into words.</summary>
internal sealed class Passage
{
    /// <summary>The characters that are read of one document: some 700 pages.</summary>
    public const int Longest = 2_000_000;

    private const string Break = "\n\n";

    public Passage(Document document)
    {
        var heading = string.Concat(document.Keywords.Prepend(document.Title).Select(part => Clean(part) + Break));
        var text = heading + Clean(document.Body);
        Text = text.Length > Longest ? text[..Longest] : text;
        Tokens = Tokenizer.Split(Text);
        var firstOfBody = Tokens.FindIndex(token => token.Start >= heading.Length);
        HeadingTokens = firstOfBody < 0 ? Tokens.Count : firstOfBody;
    }

    public string Text { get; }

    public List<Token> Tokens { get; }

    /// <summary>How many of the tokens belong to the title and the keywords.</summary>
    public int HeadingTokens { get; }

    public bool IsUsable => Tokens.Exists(token => token.Word.IsContent);

    public static Passage Of(string text) => new(new Document("", text, ""));

    /// <summary>Tokens as they were written, on one line.</summary>
    public string Quote(int first, int count)
    {
        var written = Text[Tokens[first].Start..Tokens[first + count - 1].End];
        return count == 1 ? written : string.Join(' ', written.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Whether a token is written as an acronym is: with a capital after its first letter.</summary>
    public bool IsAcronym(int token) => Text.AsSpan()[(Tokens[token].Start + 1)..Tokens[token].End].ContainsAnyInRange('A', 'Z');

    /// <summary>The stems of its content words, alone and in neighbouring pairs.</summary>
    public HashSet<StemTerm> Terms()
    {
        var terms = new HashSet<StemTerm>(2 * Math.Min(Tokens.Count, 1024));
        string? previous = null;
        foreach (var token in Tokens)
        {
            if (token.Word.IsContent)
            {
                terms.Add(new StemTerm(token.Word.Stem));
                if (previous is not null && token.Continues)
                {
                    terms.Add(new StemTerm(previous, token.Word.Stem));
                }
            }

            previous = token.Word.IsContent ? token.Word.Stem : null;
        }

        return terms;
    }

    // Paragraph breaks have to stay, so Titles.Clean will not do.
    private static string Clean(string text)
    {
        text = text.Length > Longest ? text[..Longest] : text;
        return Mojibake.Mend(Markup.Strip(text.Contains('\\') ? Latex.Decode(text) : text));
    }
}
