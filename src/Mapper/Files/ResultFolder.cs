using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mapper.Jobs;

namespace Mapper.Files;

/// <summary>
/// The folder that a command writes to. New files wait out of sight until <see cref="Publish"/> puts them all
/// in place at once; without it the earlier results stay as they were. Other files in the folder are left alone.
/// </summary>
internal sealed class ResultFolder : ITables, IDisposable
{
    public const string SummaryName = "summary.json";

    private const string CommandKey = "command";

    private readonly List<IDisposable> open = [];
    private readonly List<string> withdrawn = [];
    private readonly Job job;
    private readonly string work;
    private readonly FileSwap swap;
    private readonly IDisposable hold;
    private readonly bool isNew;

    /// <summary>Claims the folder. Do this first, so that an unwritable one fails before any long work.</summary>
    public ResultFolder(string path, Job job)
    {
        if (File.Exists(path))
        {
            throw new MapperException($"{path} is a file: give --out a folder.");
        }

        Location = path;
        this.job = job;
        isNew = !Directory.Exists(path);
        work = Path.Combine(path, ".unfinished");
        swap = new FileSwap(path, work);
        OutputStream.Guard(path, () => Directory.CreateDirectory(work));
        hold = FileLock.Take(Path.Combine(work, "lock"), path);
        try
        {
            OutputStream.Guard(path, () =>
            {
                ClearWork();
                Directory.CreateDirectory(swap.NewFolder);
            });
            RefuseAnotherCommandsResults();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Location { get; }

    /// <summary>A summary as it is saved and printed.</summary>
    public static string Format(JsonNode summary)
    {
        var text = new MemoryStream();
        using (var writer = new Utf8JsonWriter(text,
            new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            summary.WriteTo(writer);
        }

        return Encoding.UTF8.GetString(text.ToArray()) + "\n";
    }

    /// <summary>A new file. It is closed on publishing, if it has not been before.</summary>
    public Stream Create(string name) => Track(new BufferedStream(Open(name), 1 << 16));

    public TableWriter Table(string name, params ReadOnlySpan<string> columns) => Track(new TableWriter(Open(name), columns));

    public void WriteText(string name, string text)
    {
        using var stream = Open(name);
        stream.Write(Encoding.UTF8.GetBytes(text));
    }

    /// <summary>Earlier files that would be stale, and so go when the new ones are published.</summary>
    public void Withdraw(IEnumerable<string> names) => withdrawn.AddRange(names);

    /// <summary>Where a new file waits, for a library that wants a path, or for reading it back before publishing.</summary>
    public string DraftPath(string name) => Path.Combine(swap.NewFolder, name);

    /// <summary>The new files so far.</summary>
    public string[] DraftPaths() => Directory.GetFiles(swap.NewFolder);

    /// <summary>Adds <c>rejects.csv</c> and <c>summary.json</c>, and replaces the earlier results.</summary>
    /// <param name="summary">Gains the command's name and the number of rejected rows.</param>
    /// <param name="beforeSwap">Runs when everything is on the disk and only the swap is left.</param>
    public void Publish(JsonObject summary, Action? beforeSwap = null)
    {
        if (job.Command is { } command && !summary.ContainsKey(CommandKey))
        {
            summary.Insert(0, CommandKey, command);
        }

        summary["rejected"] = WriteRejects();
        WriteText(SummaryName, Format(summary));
        PublishFiles(beforeSwap);
    }

    /// <summary>Puts the new files in place without a summary, as an addition to another command's results.</summary>
    public void PublishFiles(Action? beforeSwap = null)
    {
        // Each waits for the disk as it closes.
        WorkPool.Run(job, [.. open.Select(file => (Action)file.Dispose)]);
        open.Clear();
        job.Cancellation.ThrowIfCancellationRequested();
        beforeSwap?.Invoke();
        OutputStream.Guard(Location, () => swap.Run(last: SummaryName, withdrawn));
    }

    public void Dispose()
    {
        open.ForEach(file => Quietly(file.Dispose));
        Quietly(ClearWork);
        hold.Dispose();
        Quietly(() =>
        {
            File.Delete(Path.Combine(work, "lock"));
            Directory.Delete(work);
            if (isNew && !Directory.EnumerateFileSystemEntries(Location).Any())
            {
                Directory.Delete(Location);
            }
        });
    }

    // Tidying up must not hide the failure that led to it; the next run clears what is left.
    private static void Quietly(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (error is MapperException || DiskErrors.Is(error))
        {
        }
    }

    // The other command's tables would stay, beside a summary and rejects that are no longer theirs.
    private void RefuseAnotherCommandsResults()
    {
        if (job.Command is { } own && EarlierCommand() is { } other && other != own)
        {
            throw MapperException.Usage(
                $"{Location} holds the results of {MapperException.Quote($"mapper {other}")}, whose {SummaryName} would be replaced: "
                    + "give --out a folder of its own.");
        }
    }

    /// <summary>Null if there is no summary, or only a damaged one, which a run may replace.</summary>
    private string? EarlierCommand()
    {
        var path = Path.Combine(Location, SummaryName);
        try
        {
            return File.Exists(path) ? (string?)JsonNode.Parse(File.ReadAllText(path))?[CommandKey] : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private long WriteRejects()
    {
        var rejects = Rejects.Of(job);
        rejects.Check();
        var table = Table(Rejects.FileName, "file", "line", "reason");
        foreach (var (file, line, reason) in rejects.Read())
        {
            table.Cell(file).Cell(line).Cell(reason).EndRow();
        }

        if (table.Rows > 0)
        {
            job.Warn($"{Plural.Of(table.Rows, "row")} could not be read: see {Path.Combine(Location, Rejects.FileName)}.");
        }

        return table.Rows;
    }

    private void ClearWork()
    {
        swap.Settle();
        foreach (var entry in new DirectoryInfo(work).GetFileSystemInfos().Where(entry => entry.Name != "lock"))
        {
            if (entry is DirectoryInfo { LinkTarget: null } folder)
            {
                folder.Delete(recursive: true);
            }
            else
            {
                File.Delete(entry.FullName);
            }
        }
    }

    private OutputStream Open(string name) => new(DraftPath(name), Path.Combine(Location, name));

    private T Track<T>(T file)
        where T : IDisposable
    {
        lock (open)
        {
            open.Add(file);
        }

        return file;
    }
}
