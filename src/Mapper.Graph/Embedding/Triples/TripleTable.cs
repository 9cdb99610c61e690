using System.Text;
using CsvHelper;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Graph.Embedding.Triples;

/// <summary>Reads a table of triples: by the names in its header if it has one, and otherwise as head, relation and tail.</summary>
internal static class TripleTable
{
    /// <summary>What a header calls the head, the relation and the tail.</summary>
    private static readonly string[][] ColumnNames =
    [
        ["head", "subject", "source", "from", "h", "s"],
        ["relation", "predicate", "relationship", "rel", "r", "p"],
        ["tail", "object", "target", "to", "t", "o"],
    ];

    /// <param name="file">The table.</param>
    /// <param name="firstLines">Its first lines that are not blank.</param>
    /// <param name="split">What its triples are for.</param>
    /// <param name="graph">Takes them.</param>
    public static void Read(InputFile file, List<string> firstLines, Split split, NamedTriples graph)
    {
        if (TableLayout.Find(file, columns => ColumnNames.All(names => names.Any(columns.Contains))) is { } layout)
        {
            ReadByHeader(file, layout, split, graph);
        }
        else
        {
            ReadByPosition(file, Delimiter(firstLines), split, graph);
        }
    }

    private static void ReadByHeader(InputFile file, TableLayout layout, Split split, NamedTriples graph)
    {
        using var table = new TableReader(file, layout);
        var columns = Array.ConvertAll(ColumnNames, table.Find);
        while (table.Read())
        {
            if (Add(Array.ConvertAll(columns, column => table[column]), split, graph) is { } fault)
            {
                table.Reject(fault);
            }
        }
    }

    // Not by TableReader, since the benchmarks' files have no quoting, and a name in them may start with a quote that never closes.
    private static void ReadByPosition(InputFile file, char delimiter, Split split, NamedTriples graph)
    {
        foreach (var (text, line) in TextLines.Read(file))
        {
            var cells = Cells(Encoding.UTF8.GetString(text.Span).Replace("\0", "").TrimEnd(delimiter, '\x1A'), delimiter);
            if (cells is not [""] && Add(cells, split, graph) is { } fault)
            {
                file.Reject(line, fault);
            }
        }
    }

    /// <summary>Returns what is wrong with a row, or null once it is added.</summary>
    private static string? Add(string[] cells, Split split, NamedTriples graph)
    {
        if (cells is not [var head, var relation, var tail])
        {
            return $"the row has {Plural.Of(cells.Length, "cell")}; "
                + "without a header that names head, relation and tail, it should have just those three";
        }

        if (cells.Contains(""))
        {
            return "the head, the relation or the tail is empty";
        }

        graph.Add(Encoding.UTF8.GetBytes(head), Encoding.UTF8.GetBytes(relation), Encoding.UTF8.GetBytes(tail), split);
        return null;
    }

    /// <summary>
    /// A tab if there is any, since names hold none; else what parts most lines in three, since names may hold the others.
    /// </summary>
    private static char Delimiter(List<string> lines)
    {
        if (lines.Exists(line => line.Contains('\t')))
        {
            return '\t';
        }

        return ";,| ".FirstOrDefault(mark => 2 * lines.Count(line => line.AsSpan().Count(mark) >= 2) >= lines.Count, '\t');
    }

    private static string[] Cells(string line, char delimiter)
    {
        if (delimiter == '\t' || !line.Contains('"'))
        {
            return [.. line.Split(delimiter).Select(Unquote)];
        }

        using var row = CsvReader.FromText(line, TableLayout.Options(delimiter));
        return row.Read() ? row.Current.ToArray() : [""];
    }

    private static string Unquote(string cell) =>
        cell.Trim() is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"").Trim() : cell.Trim();
}
