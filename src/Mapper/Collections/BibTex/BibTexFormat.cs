using System.Text;
using System.Text.RegularExpressions;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Text;

namespace Mapper.Collections.BibTex;

/// <summary>BibTeX and BibLaTeX. A broken entry costs only itself, because reading starts afresh at each line that opens one.</summary>
internal sealed partial class BibTexFormat() : CollectionFormat("BibTeX", "bib")
{
    protected override int Rank => 4;

    public override bool Recognises(InputFile file, ReadOptions options)
    {
        // A table may quote entries in a cell.
        var head = TextFile.Peek(file).Replace('\r', '\n');
        return FirstOpening().Match(head) is { Success: true } first && head.AsSpan(0, first.Index).Count('"') % 2 == 0;
    }

    public override IEnumerable<Entry> Read(InputFile file, ReadOptions options)
    {
        var macros = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (text, firstLine, isLast) in Pieces(file))
        {
            var parser = new BibTexParser(text, macros);
            var line = firstLine;
            var counted = 0;
            while (NextOpening().Match(text, parser.Position) is { Success: true } opening)
            {
                parser.Position = opening.Index + opening.Length - 1;
                line += text.AsSpan(counted..parser.Position).Count('\n');
                counted = parser.Position;
                if (Parse(parser, file, line, isLast) is { } entry)
                {
                    yield return new Entry(Record(entry), line, options.KeepOriginals ? Original(entry) : "");
                }
            }
        }
    }

    public override void Write(Stream output, IEnumerable<KeptEntry> entries)
    {
        using var text = TextTo(output);
        foreach (var (original, origins) in entries)
        {
            var plain = origins.Replace('{', '(').Replace('}', ')').Replace('\\', '/').ReplaceLineEndings(" ");
            text.Write($"{original}  origins = {{{plain}}}\n}}\n\n");
        }
    }

    private static BibTexEntry? Parse(BibTexParser parser, InputFile file, long line, bool isLast)
    {
        file.Tally.Count(1);
        try
        {
            return parser.Read();
        }
        catch (FormatException fault)
        {
            if (isLast && parser.RanOut)
            {
                throw file.Error(line, $"{fault.Message}, and the file ends there, so it may be cut off");
            }

            file.Reject(line, fault.Message);
            return null;
        }
    }

    private static IEnumerable<(string Text, long Line, bool IsLast)> Pieces(InputFile file)
    {
        var piece = new StringBuilder();
        var first = 1L;
        foreach (var (text, line) in TextLines.Read(file))
        {
            if (FirstOpening().IsMatch(text))
            {
                yield return (piece.ToString(), first, false);
                piece.Clear();
                first = line;
            }

            TextLines.CheckEntrySize(piece.Append(text).Append('\n').Length, file, first);
        }

        yield return (piece.ToString(), first, true);
    }

    private static BibRecord Record(BibTexEntry entry)
    {
        string Text(string name) => Plain(entry[name]);
        string Verbatim(string name) => entry[name].Replace("\\", "").Replace("{", "").Replace("}", "").Trim();

        var archive = Fields.First(Text("archiveprefix"), Text("eprinttype"));
        return new PidList()
            .Add(PidScheme.Doi, Verbatim("doi"))
            .Add(PidScheme.Pmid, Text("pmid"))
            .Add(PidScheme.Pmcid, Text("pmcid"))
            .Add(PidScheme.Isbn, Text("isbn"))
            .Add(PidScheme.Arxiv, archive.Equals("arxiv", StringComparison.OrdinalIgnoreCase) ? Text("eprint") : "")
            .AddIfMarked(Verbatim("url"))
            .On(new BibRecord(entry.Key)
            {
                Type = entry.Type.ToLowerInvariant(),
                Title = Fields.WithSubtitle(Text("title"), Text("subtitle")),
                Authors = [.. Names(entry["author"]).Select(Plain).Where(name => name is not ("" or "others"))],
                Year = Fields.Year(Fields.First(Text("year"), Text("date"))),
                Venue = Fields.First(Text("journal"), Text("journaltitle"), Text("booktitle")),
                Publisher = Text("publisher"),
                Volume = Text("volume"),
                Issue = Fields.First(Text("number"), Text("issue")),
                Pages = Text("pages").Replace("--", "-"),
                Abstract = Text("abstract"),
                Keywords = Fields.Keywords(Fields.First(Text("keywords"), Text("author_keywords"))),
            });
    }

    private static string Plain(string latex) =>
        string.Join(' ', Latex.Decode(latex).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Cuts at each <c>and</c> outside braces, so that <c>{Barnes and Noble}</c> stays whole.</summary>
    private static IEnumerable<string> Names(string list)
    {
        var start = 0;
        var depth = 0;
        foreach (Match mark in BraceOrAnd().Matches(list))
        {
            depth += mark.Value switch { "{" => 1, "}" => -1, _ => 0 };
            if (depth == 0 && mark.Length > 1)
            {
                yield return list[start..mark.Index];
                start = mark.Index + mark.Length;
            }
        }

        yield return list[start..];
    }

    private static string Original(BibTexEntry entry)
    {
        var text = new StringBuilder($"@{entry.Type}{{{entry.Key},\n");
        foreach (var (name, value) in entry.Fields)
        {
            text.Append("  ").Append(name == "origins" ? "earlier_origins" : name).Append(" = {").Append(value).Append("},\n");
        }

        return text.ToString();
    }

    [GeneratedRegex(@"^[ \t]*@[ \t]*[A-Za-z]+\s*[{(]", RegexOptions.Multiline)]
    private static partial Regex FirstOpening();

    /// <summary>
    /// An <c>@</c> straight after an entry or at the start of a line; or, unless a <c>%</c> is before it, one with a type and a brace.
    /// </summary>
    [GeneratedRegex(@"(?:\G[\s,]*|^[ \t]*)@|^[^%@\n]*@(?=[A-Za-z]+[{(])", RegexOptions.Multiline)]
    private static partial Regex NextOpening();

    [GeneratedRegex(@"[{}]|\sand\s", RegexOptions.IgnoreCase)]
    private static partial Regex BraceOrAnd();
}
