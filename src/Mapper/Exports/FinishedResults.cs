using System.Text.Json;
using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Exports;

/// <summary>The result folder of a finished run, read back for an export.</summary>
internal sealed class FinishedResults
{
    // The summary of every export has one of these.
    private static readonly string[] ExportKeys = ["results", "stale_reasons", "resolved_changes"];

    private readonly Job job;
    private readonly string stamp;
    private readonly bool isExport;

    public FinishedResults(string folder, Job job)
    {
        Folder = folder;
        this.job = job;
        stamp = StoredFile.StampOf(Path.Combine(folder, ResultFolder.SummaryName));
        try
        {
            Summary = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, ResultFolder.SummaryName)))?.AsObject() ?? [];
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or JsonException or InvalidOperationException)
        {
            throw new MapperException($"{folder} is no result folder: give the --out of a run that has finished.", cause: error);
        }

        Source = ResultSide.Parse(Summary["source"]);
        Target = ResultSide.Parse(Summary["target"]);
        isExport = ExportKeys.Any(Summary.ContainsKey);
    }

    public string Folder { get; }

    public JsonObject Summary { get; }

    public ResultSide Source { get; }

    public ResultSide Target { get; }

    /// <summary>The names of its tables, without <c>.csv</c>.</summary>
    public List<string> Tables =>
        [.. Directory.GetFiles(Folder, "*.csv").Select(Path.GetFileNameWithoutExtension).OfType<string>().Order(StringComparer.Ordinal)];

    /// <summary>The results of a store's last run. Those beside the store come first, since the two may have been moved or copied together.</summary>
    public static FinishedResults LastOf(Store store, Job job)
    {
        var run = store.Runs.Last ?? throw new MapperException($"{store.Path} holds no results yet: run 'mapper map' first.");
        string[] folders = [Path.GetDirectoryName(Path.GetFullPath(store.Path))!, run.Folder];
        return folders.Where(folder => File.Exists(Path.Combine(folder, ResultFolder.SummaryName)))
            .OrderByDescending(folder => run.Published(folder, ResultFolder.SummaryName))
            .Select(folder => new FinishedResults(folder, job)).FirstOrDefault(results => results.AreLastOf(store))
            ?? throw new MapperException($"The results of the last run on {store.Path} are no longer in {run.Folder}: give their folder, or run map again.");
    }

    /// <summary>Refuses an export into a folder whose summary is that of anything but an export.</summary>
    public static void CheckFreeForExport(string output, Job job)
    {
        if (File.Exists(Path.Combine(output, ResultFolder.SummaryName)) && !new FinishedResults(output, job).isExport)
        {
            throw MapperException.Usage($"{output} holds the results of a run, whose summary would be replaced: give --out a folder of its own.");
        }
    }

    /// <summary>Refuses the results of a run that left the tables out.</summary>
    public FinishedResults WithTables() => (bool?)Summary["tables"] != false ? this : throw new MapperException(
        $"The run that wrote {Folder} left out the tables: write them with 'mapper export tables' or run map again, and export those.");

    public bool AreLastOf(Store store) => store.Runs.Last is { } last && JsonNode.DeepEquals(Summary, JsonNode.Parse(last.SummaryJson));

    /// <summary>Claims the folder for an export, which must not overwrite the summary of these results or of others.</summary>
    public ResultFolder ExportTo(string output)
    {
        if (Path.TrimEndingDirectorySeparator(Path.GetFullPath(output)) == Path.TrimEndingDirectorySeparator(Path.GetFullPath(Folder)))
        {
            throw MapperException.Usage($"--out is the result folder itself: give another, such as {Path.Combine(Folder, "export")}.");
        }

        CheckFreeForExport(output, job);
        return new ResultFolder(output, job);
    }

    /// <summary>Passes a table to <paramref name="read"/>, if the folder has it.</summary>
    public void Read(string name, string[] columns, Action<TableReader> read)
    {
        var path = Path.Combine(Folder, $"{name}.csv");
        if (!File.Exists(path))
        {
            return;
        }

        foreach (var file in Inputs.Read(path, job))
        {
            var anyLayout = columns.Length == 0 ? TableLayout.Find(file, _ => true) : null;
            using var table = anyLayout is null ? TableReader.Open(file, columns) : new TableReader(file, anyLayout);
            read(table);
        }
    }

    /// <summary>Fails if another run published meanwhile, since the tables might then be of two runs.</summary>
    public void CheckUnchanged()
    {
        if (stamp != StoredFile.StampOf(Path.Combine(Folder, ResultFolder.SummaryName)))
        {
            throw new MapperException($"{Folder} got new results while it was read: export again.");
        }
    }
}
