using CsvHelper;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections.OpenCitations;

/// <summary>Tells a table of Meta's by its first bytes.</summary>
internal static class MetaHead
{
    /// <summary>
    /// Whether a file is a table whose <c>id</c> column holds OMIDs, or has Meta's columns and shows no id to say otherwise.
    /// </summary>
    public static bool Recognises(InputFile file)
    {
        if (TableLayout.Find(file, columns => columns.Contains("id")) is not { } layout || ListsPidsApart(layout))
        {
            return false;
        }

        // Line by line as well, since a stray quote in the first row would hide the ids of all others.
        var head = TextFile.Peek(file);
        var options = TableLayout.Options(layout.Delimiter);
        var ids = IdCells(head, layout, options);
        if (ids.Exists(HasOmid) || IdCells(head, layout, options with { AllowLineBreaksInQuotes = false }).Exists(HasOmid))
        {
            return true;
        }

        // Thousands of authors make a row longer than the head, and its id may come after them.
        var endsInFirstRow = file.Head.Length >= Inputs.HeadSize && ids.TrueForAll(cell => cell.Length == 0);
        if (endsInFirstRow && (head.Contains("[omid:", StringComparison.Ordinal) || head.Contains("[meta:", StringComparison.Ordinal)))
        {
            return true;
        }

        return (endsInFirstRow || ids.Count == 0) && layout.Columns.Contains("pub_date");
    }

    private static List<byte[]> IdCells(string head, TableLayout layout, CsvReaderOptions options)
    {
        var column = layout.Columns.ToList().IndexOf("id");
        var cells = new List<byte[]>();
        using var rows = CsvReader.FromText(head, options);
        for (var row = 0; rows.Read(); row++)
        {
            if (row > layout.HeaderRow)
            {
                cells.Add(rows.GetSpan(column).ToArray());
            }
        }

        return cells;
    }

    private static bool HasOmid(byte[] cell)
    {
        for (ReadOnlySpan<byte> ids = cell; MetaCells.TakeId(ref ids, out var scheme, out _);)
        {
            if (MetaCells.IsOmid(scheme))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Someone's own table may use OMIDs as its ids, and then has its PIDs in columns of their own.</summary>
    private static bool ListsPidsApart(TableLayout layout) => !layout.Columns.Contains("pub_date")
        && layout.Columns.Any(name => name != "omid" && name != "openalex" && PidScheme.FromName(name) is not null);
}
