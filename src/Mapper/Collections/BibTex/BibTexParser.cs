using System.Text;

namespace Mapper.Collections.BibTex;

/// <summary>One entry, with its macros expanded and its LaTeX as written.</summary>
internal sealed record BibTexEntry(string Type, string Key, List<(string Name, string Value)> Fields)
{
    public string this[string name] => Fields.Find(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value ?? "";
}

/// <summary>Reads one <c>@type{...}</c> from a piece of text. A fault is a <see cref="FormatException"/> that says what is wrong.</summary>
internal sealed class BibTexParser(string text, Dictionary<string, string> macros)
{
    /// <summary>Macros may be built from macros, so without a limit a few lines could spell gigabytes.</summary>
    private const int LongestMacro = 10_000;

    public int Position { get; set; }

    /// <summary>Whether the last fault was that the text ran out.</summary>
    public bool RanOut => Position >= text.Length;

    private char Next => Position < text.Length ? text[Position] : throw new FormatException("a brace or quote in the entry never closes");

    /// <summary>The entry whose <c>@</c> is at the position; null for a comment, a preamble or a macro, which is remembered.</summary>
    public BibTexEntry? Read()
    {
        Position++;
        SkipSpace("");
        var type = Until("{( \t\n");
        if (type.ToLowerInvariant() is "comment" or "preamble")
        {
            Until("\n");
            return null;
        }

        if (SkipSpace("") is not ('{' or '(') || !type.All(char.IsAsciiLetterOrDigit))
        {
            throw new FormatException($"{MapperException.Quote("@" + type)} should be the entry's type, with a brace after it");
        }

        var close = text[Position++] == '{' ? '}' : ')';
        if (type.Equals("string", StringComparison.OrdinalIgnoreCase))
        {
            foreach (var (name, value) in Fields(close))
            {
                if (value.Length > LongestMacro)
                {
                    throw new FormatException($"the macro is longer than the limit of {LongestMacro:N0} characters");
                }

                macros[name] = value;
            }

            return null;
        }

        var start = Position;
        var key = Until($",={close}").Trim();
        if (Next == '=')
        {
            key = "";
            Position = start;
        }

        return new BibTexEntry(type, key, Fields(close));
    }

    private List<(string, string)> Fields(char close)
    {
        var fields = new List<(string, string)>();
        while (SkipSpace(",") != close)
        {
            var name = Until($"={{\",{close}").Trim();
            if (Next != '=')
            {
                throw new FormatException($"the field {MapperException.Quote(name)} has no equals sign");
            }

            var value = new StringBuilder();
            do
            {
                Position++;
                value.Append(Piece(close));
            }
            while (SkipSpace("") == '#' && value.Length < Files.Limits.RowBytes);

            fields.Add((name, value.ToString()));
        }

        Position++;
        return fields;
    }

    private string Piece(char close)
    {
        if (SkipSpace("") is not (('{' or '"') and var open))
        {
            var word = Until($",#\n{close}").Trim();
            return macros.GetValueOrDefault(word, word);
        }

        var start = ++Position;
        for (var depth = 0; depth > 0 || Next != (open == '{' ? '}' : '"'); Position++)
        {
            if (Next == '\\' && Position + 1 < text.Length && text[Position + 1] is '"' or '\\')
            {
                Position++;
            }
            else
            {
                depth += Next switch { '{' => 1, '}' => -1, _ => 0 };
            }
        }

        return text[start..Position++];
    }

    private string Until(string stops)
    {
        var start = Position;
        while (!stops.Contains(Next))
        {
            Position++;
        }

        return text[start..Position];
    }

    private char SkipSpace(string also)
    {
        for (; char.IsWhiteSpace(Next) || also.Contains(Next) || Next == '%'; Position++)
        {
            if (Next == '%')
            {
                Until("\n");
            }
        }

        return Next;
    }
}
