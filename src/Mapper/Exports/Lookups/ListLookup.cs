using Mapper.Collections.Lists;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Exports.Lookups;

/// <summary>Writes <c>lookup.csv</c>: a list as it came, with the source records and targets that each row leads to.</summary>
internal sealed class ListLookup(LookupListOptions options, Store store, Run? run, Job job) : IDisposable
{
    public const string FileName = "lookup.csv";

    private readonly Sorter<ListRow> rows = new(job);
    private readonly ListSearch search = new(store, run, job);

    public LookupListSummary Write()
    {
        using var folder = new ResultFolder(options.Out, job);
        var list = ReadList();
        var answers = search.Search();
        var table = folder.Table(FileName, [.. list.Headings, "source_ids", "target_ids"]);
        var counts = new ListCounts(run?.Id, [.. list.Columns.Select(column => list.Headings[column.Position])]);
        foreach (var row in rows.ReadAll())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var best = TakeBest(answers, row.Row);
            List<string> sourceIds = [.. best.Select(answer => answer.SourceId).Where(id => id.Length > 0).Distinct()];
            List<string> targetIds = [.. best.Select(answer => answer.TargetId).Where(id => id.Length > 0).Distinct()];
            foreach (var cell in row.Cells)
            {
                table.Cell(cell);
            }

            table.Ids(sourceIds).Ids(targetIds).EndRow();
            counts.Add(sourceIds.Count, targetIds.Count);
        }

        var json = counts.ToJson();
        folder.Publish(json);
        return new LookupListSummary(counts, json);
    }

    public void Dispose()
    {
        rows.Dispose();
        search.Dispose();
    }

    /// <summary>Moves past a row's answers, and returns those that are as good as its first.</summary>
    private static List<ListAnswer> TakeBest(Cursor<ListAnswer> answers, long row)
    {
        List<ListAnswer> best = [];
        for (; answers.HasEntry; answers.MoveNext())
        {
            var answer = answers.Current;
            if (answer.For.Row != row)
            {
                break;
            }

            if (best.Count == 0 || (answer.For == best[0].For && answer.Route == best[0].Route))
            {
                best.Add(answer);
            }
        }

        return best;
    }

    /// <summary>Sets every row aside and asks for its identifiers. Returns the first file, whose headings all share.</summary>
    private IdList ReadList()
    {
        IdList? first = null;
        foreach (var file in Inputs.Read(options.File, job))
        {
            var list = IdList.Open(file, options.IdColumn);
            first ??= list;
            if (!list.Headings.SequenceEqual(first.Headings))
            {
                throw new MapperException($"{file.Name} has other columns than the files before it: look it up on its own.");
            }

            foreach (var cells in list.Rows())
            {
                Add(list, cells);
            }
        }

        if (rows.Count == 0)
        {
            job.Warn($"{Pipes.NameOf(options.File):@File} has no rows to look up.");
        }

        return first ?? throw new MapperException($"{options.File} holds no list.");
    }

    private void Add(IdList list, string[] cells)
    {
        var row = rows.Count;
        rows.Add(new ListRow(row, cells));
        foreach (var (reading, texts) in list.Readings(cells).Index())
        {
            foreach (var text in texts)
            {
                search.Want(text, new RowReading(row, reading));
            }
        }
    }
}
