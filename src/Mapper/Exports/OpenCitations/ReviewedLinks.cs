using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Sorting;
using Mapper.Storage;
using Mapper.Triage.Decisions;

namespace Mapper.Exports.OpenCitations;

/// <summary>The rows of a run's <c>resolved.csv</c> that a person decided.</summary>
internal sealed class ReviewedLinks(Job job) : IDisposable
{
    private readonly Sorter<RecordedId> choices = new(job, memoryShare: 0.03);
    private Cursor<RecordedId> cursor;

    public void Load(Store store, Run run)
    {
        var decided = RunSummary.Of(run).Resolved?.Applied ?? 0;
        if (decided > 0)
        {
            var path = Locate(store, run);
            Add(path);
            if (choices.Count != decided)
            {
                throw new MapperException($"{path} has {Plural.Of(choices.Count, "decision")} where the last run wrote {decided:N0}: run map again.");
            }
        }

        cursor = choices.Read().Started();
    }

    /// <summary>The target that was chosen: empty if all were rejected, and null if nobody decided. Ask in the order of the records' keys.</summary>
    public string? Of(ReadOnlySpan<byte> sourceKey) => cursor.SkipTo(sourceKey) ? cursor.Current.TargetId : null;

    public void Dispose() => choices.Dispose();

    // The results may have been moved or copied along with the store.
    private static string Locate(Store store, Run run) =>
        new[] { Path.GetDirectoryName(Path.GetFullPath(store.Path))!, run.Folder }
            .OrderByDescending(folder => run.Published(folder, ResolvedTable.FileName))
            .Select(folder => Path.Combine(folder, ResolvedTable.FileName)).FirstOrDefault(File.Exists)
        ?? throw new MapperException(
            $"{Path.Combine(run.Folder, ResolvedTable.FileName)} is gone, and the reviewers' decisions come from it: run map again.");

    private void Add(string path)
    {
        foreach (var file in Inputs.Read(path, job))
        {
            using var table = TableReader.Open(file, "source_id", "target_id", "chosen_by");
            var source = table.Find("source_id");
            var target = table.Find("target_id");
            var chooser = table.Find("chosen_by");
            while (table.Read())
            {
                if (table.Bytes(chooser).SequenceEqual("person"u8))
                {
                    choices.Add(new RecordedId(table[source], table[target]));
                }
            }
        }
    }
}
