using Mapper.Files;
using Mapper.Nightly;
using Microsoft.Extensions.Logging;

namespace Mapper;

/// <summary>A text file for Prometheus: how the last run of a mapping ended, and the counts of the results that stand.</summary>
/// <param name="path">The file, which is replaced in one step.</param>
/// <param name="store">The mapping's store. Without one, the file has no counts.</param>
public sealed partial class MetricsFile(string path, string? store)
{
    /// <summary>The mapping's result folder, which tells its source where the store has several.</summary>
    public string? Results { get; init; }

    /// <summary>Throws a <see cref="MapperException"/> if the file cannot be written, which is best known before a long run.</summary>
    public void CheckWritable()
    {
        if (Directory.Exists(path) || Path.GetFileName(path).Length == 0)
        {
            throw MapperException.Usage($"--metrics needs a file, such as {Path.Combine(path, "mapper.prom")}.");
        }

        if (Pipes.IsPipe(path))
        {
            throw MapperException.Usage($"--metrics cannot be a pipe, as {Pipes.NameOf(path)} is: give it a path on a disk.");
        }

        OutputStream.Guard(path, () =>
        {
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
            File.Create(Path.Combine(folder, $".{Path.GetRandomFileName()}"), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        });
    }

    /// <summary>Writes the file. A failure is only logged, since it must not change how the run ends.</summary>
    /// <param name="exitCode">The code that the process ends with.</param>
    /// <param name="elapsed">How long the run took.</param>
    /// <param name="stages">The last report of each stage.</param>
    /// <param name="log">Takes the warnings.</param>
    public void Write(int exitCode, TimeSpan elapsed, IEnumerable<JobProgress> stages, ILogger log)
    {
        var metrics = new Metrics();
        metrics.AddRun(exitCode, DateTimeOffset.UtcNow, elapsed);
        metrics.AddStages(stages.Select(stage => KeyValuePair.Create(stage.Stage, stage.Elapsed)));

        // A failed run has said already what is wrong with its store.
        WarnOnly(() => metrics.AddResults(store, Results, DateTimeOffset.UtcNow), exitCode == 0 ? log : null);
        WarnOnly(() =>
        {
            CheckWritable();
            metrics.Save(path);
        }, log);
    }

    private static void WarnOnly(Action step, ILogger? log)
    {
        try
        {
            step();
        }
        catch (Exception error)
        {
            if (log is not null)
            {
                LogWarning(log, error.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Error}")]
    private static partial void LogWarning(ILogger logger, string error);
}
