using Mapper.Collections.OpenAlex.Views;
using Mapper.Files;
using Mapper.Files.Columnar;
using Mapper.Files.Json;
using Mapper.Jobs;

namespace Mapper.Collections.OpenAlex;

/// <summary>The records of a part as JSON, whether it is in JSON Lines or Parquet. A row's number stands for its line.</summary>
internal static class SnapshotRows
{
    /// <summary>A Parquet part that has lost its start is damaged, and must not pass for a few unreadable lines.</summary>
    public static bool IsParquet(InputFile file) =>
        ParquetFile.Recognises(file) || (file.Name.EndsWith(".parquet", StringComparison.Ordinal) && !Origins.IsSnapshotContent(file));

    public static ParquetFile OpenParquet(InputFile file)
    {
        var parquet = new ParquetFile(file);
        return parquet.Find("id") is not null ? parquet
            : throw new MapperException($"{file.Name} has no id column, so it is no part of a snapshot: move it out of the way.");
    }

    /// <summary>Reads a part on as many threads as are free. Each block of lines, or row group, gets a reader of its own.</summary>
    public static void Share(InputFile file, ColumnChoice columns, WorkPool pool, Func<JsonLines.Take> startReader)
    {
        if (!IsParquet(file))
        {
            JsonLines.ShareBlocks(file, pool, block => JsonLines.Parse(block, file, startReader()));
            return;
        }

        var parquet = OpenParquet(file);
        using var shared = pool.StartSharing();
        foreach (var group in parquet.RowGroups)
        {
            shared.Run(() => ReadGroup(group), here: ReferenceEquals(group, parquet.RowGroups[^1]));
        }

        shared.Wait();

        void ReadGroup(RowGroup group)
        {
            var take = startReader();
            var json = JsonLine.OfThread;
            foreach (var (text, line) in Rows(file, parquet, group, columns))
            {
                shared.ThrowIfStopped();
                if ((json.TryParse(text) ? take(json, line) : json.Problem()) is { } problem)
                {
                    file.Reject(line, problem);
                }
            }
        }
    }

    /// <summary>The records in order, each counted in the file's tally and valid until the next.</summary>
    public static IEnumerable<(ReadOnlyMemory<byte> Text, long Number)> Lines(InputFile file, ColumnChoice columns)
    {
        if (!IsParquet(file))
        {
            return LineBlocks.Lines(file);
        }

        var parquet = new ParquetFile(file);
        return parquet.RowGroups.SelectMany(group => Rows(file, parquet, group, columns));
    }

    private static IEnumerable<(ReadOnlyMemory<byte> Text, long Number)> Rows(
        InputFile file, ParquetFile parquet, RowGroup group, ColumnChoice columns)
    {
        file.Tally.Count(group.Rows);
        using var rows = new JsonRows(parquet, group, columns);
        while (rows.MoveNext())
        {
            // OpenAlex cuts a long abstract short, and not always where the JSON allows. The rest of that Work is sound.
            if (rows.BrokenTexts.FirstOrDefault(column => column != SnapshotColumns.Abstract) is { } broken)
            {
                file.Reject(rows.Line, $"the text in the column {broken} is not valid JSON");
                continue;
            }

            yield return (rows.Json, rows.Line);
        }
    }
}
