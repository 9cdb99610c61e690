using Mapper.Collections.Json;
using Mapper.Collections.OpenAlex;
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

        if (IsOfficePart(file.Path))
        {
            return $"{file.Name} is part of an office document: save the sheet as CSV.";
        }

        if (LineAboveJson(head) is { } first)
        {
            return $"{file.Name} has {MapperException.Quote(first)} above its JSON: remove every line that is not JSON.";
        }

        // Their lists of authors would pass for a table's header.
        if (head.StartsWith("FN ", StringComparison.Ordinal) || head.StartsWith("%0 ", StringComparison.Ordinal))
        {
            var program = head[0] == '%' ? "EndNote" : "Web of Science";
            return $"{file.Name} is in the tagged format of {program}, which Mapper does not read: export the records as RIS.";
        }

        if (Columns(file, head) is { } columns)
        {
            var listed = string.Join(", ", columns.Take(30).Select(MapperException.Quote));
            return $"{file.Name} has no title or identifier column; its columns are {listed}. Name one with --column title=NAME.";
        }

        // Users know Works in Parquet as Parquet.
        var formats = CollectionFormat.All.Where(format => format is not ParquetWorksFormat).Select(format => format.Name);
        return $"{file.Name} is in none of the formats that Mapper reads: {string.Join(", ", formats)}.";
    }

    private static bool IsOfficePart(string path) => path is "[Content_Types].xml" or "mimetype"
        || path.StartsWith("xl/", StringComparison.Ordinal) || path.StartsWith("docProps/", StringComparison.Ordinal);

    private static string? LineAboveJson(string head)
    {
        if (head[0] is '{' or '[' or '<' || head.Contains('\0'))
        {
            return null;
        }

        var lines = head.Split('\n', 6, StringSplitOptions.TrimEntries);
        return lines.Skip(1).Any(line => line is "{" or "[" or ['{', '"', ..] or ['[', '{', ..]) ? lines[0] : null;
    }

    /// <summary>Null if the file is no table.</summary>
    private static IReadOnlyList<string>? Columns(InputFile file, string head)
    {
        if (ParquetFile.Recognises(file))
        {
            return ParquetFormat.Header(new ParquetFile(file));
        }

        return !head.Contains('\0') && head[0] != '<' && TableLayout.Guess(file) is { Columns.Count: > 1 } table ? table.Columns : null;
    }
}
