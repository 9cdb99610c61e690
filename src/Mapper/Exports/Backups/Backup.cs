using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;
using Mapper.Storage.Decisions;

namespace Mapper.Exports.Backups;

/// <summary>Copies a store, the files of its last run and the decisions into a folder, which is then a result folder of its own.</summary>
/// <param name="options">What to copy, and where to.</param>
/// <param name="verify">Lists the damage to the original.</param>
/// <param name="job">Takes the progress.</param>
internal sealed class Backup(BackupOptions options, Func<VerifyOptions, VerifySummary> verify, Job job)
{
    private static readonly string[] Databases = [Store.DefaultName, DecisionFile.DefaultName];

    public BackupSummary Write()
    {
        using var snapshot = ResultsSnapshot.Take(new NamedResults(options.Results, options.Store));
        var decisions = options.Decisions is null ? DecisionFile.Beside(snapshot.StorePath) : DecisionFile.Named(options.Decisions);
        var earlier = CheckDestination(snapshot.StorePath, decisions);
        if (earlier is not null)
        {
            CheckNeedsNoBackup(snapshot.StorePath);
        }

        using var folder = new ResultFolder(options.Out, job);
        CopyFiles(snapshot, folder);
        CopyStore(snapshot, folder);

        // They come last, so that the copy has every decision that its run applied.
        var decided = CopyDecisions(decisions, folder);
        var stamps = folder.DraftPaths().Order(StringComparer.Ordinal).ToDictionary(path => Path.GetFileName(path), StoredFile.StampOf);
        var record = new BackupRecord(Path.GetFullPath(snapshot.StorePath), snapshot.Run?.Id, decided, stamps);
        var bytes = folder.DraftPaths().Sum(path => new FileInfo(path).Length);
        folder.WriteText(BackupRecord.FileName, ResultFolder.Format(record.ToJson()));
        folder.PublishFiles(beforeSwap: () => CheckDestination(snapshot.StorePath, decisions));
        foreach (var name in earlier?.Files.Keys.Except(stamps.Keys) ?? [])
        {
            File.Delete(In(name));
        }

        return new BackupSummary(record, bytes);
    }

    private string In(string name) => Path.Combine(options.Out, name);

    /// <summary>A backup replaces only an earlier one of the same store that nothing has written to. Returns that one.</summary>
    private BackupRecord? CheckDestination(string storePath, DecisionFile decisions)
    {
        if (options.Decisions is not null && !File.Exists(decisions.Path))
        {
            throw new MapperException($"There is no decisions file at {decisions.Path}: check --decisions.");
        }

        var earlier = BackupRecord.In(options.Out);
        var isOurs = earlier?.Store == Path.GetFullPath(storePath);
        foreach (var name in Databases.Append(ResultFolder.SummaryName).Where(name => File.Exists(In(name))))
        {
            if (!isOurs || !earlier!.IsUntouched(options.Out, name))
            {
                throw MapperException.Usage($"{In(name)} would be replaced, and is no untouched backup of this store: give --out a new folder.");
            }
        }

        if (File.Exists(In(DecisionFile.DefaultName)) && new DecisionFile(In(DecisionFile.DefaultName)).Revision > decisions.Revision)
        {
            throw new MapperException($"The backup in {options.Out} has decisions that {decisions.Path} has lost: restore them, or give --out a new folder.");
        }

        return isOurs ? earlier : null;
    }

    /// <summary>The earlier backup may be all that can repair the store, and must then stay.</summary>
    private void CheckNeedsNoBackup(string storePath)
    {
        var found = verify(new VerifyOptions(options.Results) { Store = storePath, Decisions = options.Decisions });
        if (found.Damage.FirstOrDefault(damage => damage.Remedy != Remedy.Rebuild) is { } worst)
        {
            throw new MapperException(
                $"{worst.Part} is damaged ({worst.Problem}), and the backup in {options.Out} may be its only repair: restore that, or give --out a new folder.");
        }
    }

    // A file keeps its time, so that the copied store still knows it as the one that its run published.
    private void CopyFiles(ResultsSnapshot snapshot, ResultFolder folder)
    {
        if (snapshot.Missing.Count > 0)
        {
            job.Warn($"The last run's {string.Join(", ", snapshot.Missing):@Missing} cannot be found, and the backup goes without. The next run writes them again.");
        }

        using var stage = job.Progress.Start("Copying results", snapshot.Files.Values.Sum(file => file.Length), Stage.Bytes);
        var buffer = new byte[1 << 20];
        foreach (var (name, file) in snapshot.Files)
        {
            using (var copy = new OutputStream(folder.DraftPath(name), In(name)))
            {
                for (int length; (length = file.Read(buffer)) > 0; stage.Advance(length))
                {
                    job.Cancellation.ThrowIfCancellationRequested();
                    copy.Write(buffer, 0, length);
                }
            }

            File.SetLastWriteTimeUtc(folder.DraftPath(name), File.GetLastWriteTimeUtc(file.SafeFileHandle));
        }

        if (snapshot.Run is { } run && !snapshot.Files.ContainsKey(ResultFolder.SummaryName))
        {
            folder.WriteText(ResultFolder.SummaryName, run.SummaryJson);
        }
    }

    private void CopyStore(ResultsSnapshot snapshot, ResultFolder folder)
    {
        var draft = folder.DraftPath(Store.DefaultName);
        snapshot.Database.CopyTo(draft, In(Store.DefaultName), job);
        if (snapshot.Run is { } run)
        {
            DatabaseSnapshot.MoveRuns(draft, run.Folder, Path.GetFullPath(options.Out));
        }
    }

    private long CopyDecisions(DecisionFile decisions, ResultFolder folder)
    {
        if (decisions.Revision == 0)
        {
            return 0;
        }

        var draft = folder.DraftPath(DecisionFile.DefaultName);
        using var snapshot = DatabaseSnapshot.Take(decisions.Path);
        snapshot.CopyTo(draft, In(DecisionFile.DefaultName), job);
        return new DecisionFile(draft).Current().LongCount();
    }
}
