using System.Text.RegularExpressions;
using Mapper.Files;

namespace Mapper.Subjects.Schemes.Formats;

/// <summary>
/// A table with one statement in each row: CSO's CSV, which has no header and holds labels or URIs, or a <c>relations.csv</c>.
/// </summary>
internal static partial class TripleTable
{
    public static bool TryRead(InputFile file, SchemeTriples triples)
    {
        var headed = TableLayout.Find(file, IsHeader);
        var layout = headed ?? Headless(file);
        if (layout is null)
        {
            return false;
        }

        using var table = new TableReader(file, layout);
        var subject = table.Find("subject");
        var predicate = table.Find("relation", "predicate");
        var other = table.Find("object");
        while (table.Read())
        {
            if (triples.Meaning(table[predicate]) is not { } role)
            {
                table.Reject($"the relation {MapperException.Quote(table[predicate])} is not known");
            }
            else if (table.Bytes(subject).IsEmpty || table.Bytes(other).IsEmpty)
            {
                table.Reject("the subject or the object is empty");
            }
            else
            {
                triples.Add(Name(table[subject]), role, SchemeTriples.TakesText(role) ? Text(table[other]) : Name(table[other]));
            }
        }

        return true;
    }

    private static bool IsHeader(IReadOnlyList<string> names) =>
        names.Contains("subject") && names.Contains("object") && (names.Contains("relation") || names.Contains("predicate"));

    private static TableLayout? Headless(InputFile file)
    {
        if (TableLayout.Find(file, cells => cells.Count >= 3 && SchemeTriples.RoleOf(cells[1]) is not null) is not { } first)
        {
            return null;
        }

        // Further cells are a column only if most rows have them.
        // In a few rows they are a label with an unquoted comma, which must not be cut short.
        var further = TableLayout.Guess(file) is { } usual && usual.Delimiter == first.Delimiter ? Math.Max(usual.Columns.Count - 3, 0) : 0;
        return new TableLayout(first.Delimiter, HeaderRow: -1, ["subject", "predicate", "object", .. Enumerable.Repeat("", further)]);
    }

    private static string Name(string cell) =>
        cell.StartsWith('<') && Bracketed().Match(cell) is { Success: true } uri ? uri.Groups[1].Value : cell;

    // Official releases leave N-Triples' language tag and full stop after the closing quote.
    private static string Text(string cell) => Tagged().Match(cell) is { Success: true } literal ? literal.Groups[1].Value : cell;

    [GeneratedRegex(@"^<(\w+:[^>]+)>(?:\s*\.)?$")]
    private static partial Regex Bracketed();

    [GeneratedRegex("""^"?(.*?)"?@en(?: ?\.)?$""")]
    private static partial Regex Tagged();
}
