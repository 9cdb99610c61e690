using Mapper.Files;
using Mapper.Storage;

namespace Mapper.Exports.Backups;

/// <summary>A store and the files of its last run, held open as they stood together. A run that ends later changes neither.</summary>
internal sealed class ResultsSnapshot : IDisposable
{
    private const int Attempts = 5;

    /// <summary>What <c>provenance</c> adds to a run's folder.</summary>
    private static readonly string[] Additions = ["provenance.json", "provenance.csv", "unmapped_provenance.csv", "retired_omids.csv"];

    private ResultsSnapshot(string storePath, Run? run, DatabaseSnapshot database)
    {
        StorePath = storePath;
        Run = run;
        Database = database;
    }

    public string StorePath { get; }

    public Run? Run { get; }

    public DatabaseSnapshot Database { get; }

    public SortedDictionary<string, FileStream> Files { get; } = new(StringComparer.Ordinal);

    /// <summary>The files that the run published and that are gone.</summary>
    public List<string> Missing { get; } = [];

    public static ResultsSnapshot Take(NamedResults results)
    {
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            using var before = results.OpenStore();
            var snapshot = new ResultsSnapshot(before.Path, before.Runs.Last, DatabaseSnapshot.Take(before.Path));
            var isOfOneRun = false;
            try
            {
                snapshot.OpenFiles(results.Folder);
                using var after = results.OpenStore();
                isOfOneRun = after.Runs.Last?.Id == snapshot.Run?.Id;
            }
            finally
            {
                if (!isOfOneRun)
                {
                    snapshot.Dispose();
                }
            }

            if (isOfOneRun)
            {
                return snapshot;
            }
        }

        throw new MapperException("Runs keep ending while the backup starts: try again.", Failure.Busy);
    }

    public void Dispose()
    {
        Database.Dispose();
        foreach (var file in Files.Values)
        {
            file.Dispose();
        }
    }

    private void OpenFiles(string? named)
    {
        if (Run is null)
        {
            return;
        }

        var folder = FolderOf(Run, named);

        // A line of the stamps is a name and a stamp, or else says what a file depends on.
        List<string> published = [.. Run.Stamps.Split('\n').Select(line => line.Split(' ')).Where(words => words.Length == 2).Select(words => words[0])];
        foreach (var name in published.Union(Additions))
        {
            var path = Path.Combine(folder ?? Run.Folder, name);
            if (folder is not null && File.Exists(path))
            {
                Files[name] = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            }
            else if (published.Contains(name))
            {
                Missing.Add(name);
            }
        }
    }

    /// <summary>The folder that holds the run's summary. It may have been moved or copied along with the store.</summary>
    private string? FolderOf(Run run, string? named)
    {
        string?[] folders = [named, Path.GetDirectoryName(Path.GetFullPath(StorePath)), run.Folder];
        return folders.OfType<string>().FirstOrDefault(folder =>
            File.Exists(Path.Combine(folder, ResultFolder.SummaryName)) && File.ReadAllText(Path.Combine(folder, ResultFolder.SummaryName)) == run.SummaryJson);
    }
}
