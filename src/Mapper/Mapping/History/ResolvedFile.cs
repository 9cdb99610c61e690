using System.Globalization;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.History;

/// <summary>The rows of a run's <c>resolved.csv</c> that a person decided. A store of format 1 has them nowhere else.</summary>
internal sealed class ResolvedFile(Job job) : IDisposable
{
    private readonly Sorter<DecidedRow> rows = new(job, memoryShare: 0.03);
    private Cursor<DecidedRow>? cursor;

    /// <summary>Returns a sentence on what is wrong with the file, if anything is.</summary>
    public string? TryLoad(Store store, Run run)
    {
        if (RunSummary.IsDamaged(run))
        {
            return $"Without its summary, the last run's {ResolvedTable.FileName} cannot be checked.";
        }

        var decided = RunSummary.Of(run).Resolved?.Applied ?? 0;
        if (decided == 0)
        {
            return null;
        }

        // The results may have been moved or copied along with the store.
        string[] folders = [Path.GetDirectoryName(Path.GetFullPath(store.Path))!, run.Folder];
        var path = folders.OrderByDescending(folder => run.Published(folder, ResolvedTable.FileName))
            .Select(folder => Path.Combine(folder, ResolvedTable.FileName)).FirstOrDefault(File.Exists);
        if (path is null)
        {
            return $"{Path.Combine(run.Folder, ResolvedTable.FileName)} is gone, and the reviewers' decisions come from it.";
        }

        Read(path);
        if (rows.Count != decided)
        {
            return $"{path} has {Plural.Of(rows.Count, "decision")} where the last run wrote {decided:N0}.";
        }

        cursor = rows.Read().Started();
        return null;
    }

    /// <summary>Null if nobody decided. Ask in the order of the records' keys.</summary>
    public Resolution? Of(ReadOnlySpan<byte> sourceKey) => cursor is { } found && found.SkipTo(sourceKey) ? found.Current.Resolution : null;

    public void Dispose() => rows.Dispose();

    private void Read(string path)
    {
        foreach (var file in Inputs.Read(path, job))
        {
            using var table = TableReader.Open(file, "source_id", "target_id", "chosen_by", "reviewer", "decided_at");
            var source = table.Find("source_id");
            var target = table.Find("target_id");
            var chooser = table.Find("chosen_by");
            while (table.Read())
            {
                if (table.Bytes(chooser).SequenceEqual("person"u8))
                {
                    var when = DateTimeOffset.TryParse(table[table.Find("decided_at")], CultureInfo.InvariantCulture, out var time) ? time.UtcDateTime : default;
                    var kind = table[target].Length > 0 ? ResolutionKind.Chosen : ResolutionKind.Rejected;
                    rows.Add(new DecidedRow(RecordId.Key(table[source]), new Resolution(kind, table[target], table[table.Find("reviewer")], when)));
                }
            }
        }
    }

    private readonly ref struct DecidedRow(ReadOnlySpan<byte> sourceKey, Resolution resolution) : IEntry<DecidedRow>
    {
        private readonly ReadOnlySpan<byte> sourceKey = sourceKey;

        public Resolution Resolution => resolution;

        public static DecidedRow Read(ReadOnlySpan<byte> bytes)
        {
            var reader = new EntryReader(bytes);
            return new DecidedRow(reader.IdKey(), Resolution.Read(reader.Rest));
        }

        public void Write(EntryWriter entry) => resolution.Write(entry.Raw(sourceKey));
    }
}
