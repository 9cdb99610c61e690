using Mapper.Collections.Json;
using Mapper.Collections.Tables;
using Mapper.Files;
using Mapper.Files.Columnar;

namespace Mapper.Collections;

/// <summary>Says what a file that no format recognises seems to be, and how to make it readable.</summary>
internal static class UnknownFormat
{
    public static string Explain(InputFile file)
    {
        var head = TextFile.Peek(file).TrimStart();
        if (head.Length == 0)
        {
            return $"{file.Name} is empty.";
        }

        if (DataCiteStates.Recognises(file))
        {
            return $"{file.Name} is DataCite's list of the states of DOIs, not of records: "
                + "point at the folder with its JSON Lines parts, or pass --column doi=doi to read it as a plain table.";
        }

        if (file.Path is "[Content_Types].xml" or "mimetype" || file.Path.StartsWith("xl/", StringComparison.Ordinal) || file.Path.StartsWith("docProps/", StringComparison.Ordinal))
        {
            return $"{file.Name} is part of an office document: save the sheet as CSV.";
        }

        if (head[0] is not ('{' or '[' or '<') && !head.Contains('\0') && head.Split('\n', 6, StringSplitOptions.TrimEntries) is [var first, .. var below]
            && below.Any(line => line is "{" or "[" or ['{', '"', ..] or ['[', '{', ..]))
        {
            return $"{file.Name} has {MapperException.Quote(first)} above its JSON: remove every line that is not JSON.";
        }

        // Their lists of authors would pass for a table's header.
        if (head.StartsWith("FN ", StringComparison.Ordinal) || head.StartsWith("%0 ", StringComparison.Ordinal))
        {
            return $"{file.Name} is in the tagged format of {(head[0] == '%' ? "EndNote" : "Web of Science")}, which Mapper does not read: export the records as RIS.";
        }

        var columns = ParquetFile.Recognises(file) ? ParquetFormat.Header(new ParquetFile(file))
            : !head.Contains('\0') && head[0] != '<' && TableLayout.Guess(file) is { Columns.Count: > 1 } table ? table.Columns
            : null;
        return columns is not null
            ? $"{file.Name} has no title or identifier column; its columns are {string.Join(", ", columns.Take(30).Select(MapperException.Quote))}. Name one with --column title=NAME."
            : $"{file.Name} is in none of the formats that Mapper reads: {string.Join(", ", CollectionFormat.All.Select(format => format.Name))}.";
    }
}
