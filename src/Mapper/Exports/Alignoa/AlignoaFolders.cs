using CsvHelper;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;

namespace Mapper.Exports.Alignoa;

/// <summary>oc_alignoa's three folders, with its file names, columns and quoting.</summary>
internal sealed class AlignoaFolders : IDisposable
{
    private const int RowsInFile = 10_000;

    private readonly Dictionary<string, ResultFolder> folders = [];
    private readonly List<Series> all = [];
    private readonly bool hasType;

    public AlignoaFolders(AlignoaConfig config, Job job)
    {
        hasType = config.HasTypeField;
        string[] type = hasType ? ["type"] : [];
        try
        {
            all.Add(new Series(Claim(config.Mapped), name: null, ["omid", "openalex_id", .. type]));
            all.Add(new Series(Claim(config.MultiMapped), "multi_mapped_omids.csv", ["omid", "openalex_id", .. type]));
            all.Add(new Series(Claim(config.NonMapped), name: null, ["omid", .. type]));
        }
        catch
        {
            Dispose();
            throw;
        }

        ResultFolder Claim(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) is var full && folders.TryGetValue(full, out var same) ? same
            : folders[full] = new ResultFolder(path, job);
    }

    public void Write(Outcome outcome)
    {
        ReadOnlySpan<string> type = hasType ? [outcome.Type] : [];
        if (outcome.Cardinality == Cardinality.Unmapped)
        {
            all[2].Add([outcome.SourceId, .. type]);
        }
        else
        {
            all[outcome.Cardinality == Cardinality.OneToMany ? 1 : 0].Add([outcome.SourceId, string.Join(' ', outcome.TargetIds), .. type]);
        }
    }

    /// <summary>Replaces the earlier files, and returns the number of rows in each folder.</summary>
    public AlignoaSummary Publish(string results)
    {
        all.ForEach(series => series.Close());
        foreach (var folder in folders.Values)
        {
            folder.PublishFiles();
        }

        all.ForEach(series => series.RemoveLeftovers());
        return new AlignoaSummary(all[0].Written, all[1].Written, all[2].Written, results);
    }

    public void Dispose()
    {
        foreach (var folder in folders.Values)
        {
            folder.Dispose();
        }
    }

    /// <summary>One file with a name, or else <c>0.csv</c>, <c>1.csv</c> and so on.</summary>
    private sealed class Series(ResultFolder folder, string? name, string[] columns)
    {
        private static readonly CsvWriterOptions Options = new() { NewLine = "\n", Quoting = CsvQuoting.Always, Injection = CsvInjection.Escape };

        private CsvWriter? file;
        private int files;

        public long Rows { get; private set; }

        public AlignoaFolder Written => new(folder.Location, Rows);

        public void Add(ReadOnlySpan<string> cells)
        {
            Write(file ?? Open(), cells);
            if (++Rows % RowsInFile == 0 && name is null)
            {
                Close();
                Open();
            }
        }

        public void Close() => (file ?? Open()).Dispose();

        // A larger earlier result has further files, which a reader of the folder would take for part of this one.
        public void RemoveLeftovers()
        {
            for (var number = files; name is null && Path.Combine(folder.Location, $"{number}.csv") is var path && File.Exists(path); number++)
            {
                OutputStream.Guard(path, () => File.Delete(path));
            }
        }

        private static void Write(CsvWriter csv, ReadOnlySpan<string> cells)
        {
            foreach (var cell in cells)
            {
                csv.WriteField(cell);
            }

            csv.EndRecord();
        }

        private CsvWriter Open()
        {
            Write(file = CsvWriter.Create(folder.Create(name ?? $"{files++}.csv"), Options, leaveOpen: false), columns);
            return file;
        }
    }
}
