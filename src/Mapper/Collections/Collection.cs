using Mapper.Collections.Json;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Collections;

/// <summary>Reads the records of a file, folder or archive in any known format, one at a time.</summary>
internal static class Collection
{
    public static IEnumerable<BibRecord> Read(string location, Job job, ReadOptions? options = null) =>
        Entries(location, job, options).Select(entry => entry.Record);

    /// <summary>
    /// The records with their files and lines.
    /// A stray file beside the data gets a warning; no readable file at all is an error.
    /// </summary>
    public static IEnumerable<Entry> Entries(string location, Job job, ReadOptions? options = null) =>
        Origins.HasSnapshotWorks(location, options ??= new ReadOptions(), job)
            ? SnapshotWorks.Read(location, job, options)
            : StandingEntries.Of(FileByFile(location, job, options), location, job);

    public static CollectionFormat? Recognise(InputFile file, ReadOptions options)
    {
        var found = CollectionFormat.All.FirstOrDefault(format => format.Recognises(file, options));
        var holdsEntities = options.Entities == Entities.Works || found is { HasColumns: true };
        return holdsEntities && !DataCiteStates.Recognises(file, options) ? found : null;
    }

    /// <summary>
    /// The records of one file, deletions included.
    /// One without an id gets its number in the file, after the file's path if that lies in a folder or archive.
    /// </summary>
    public static IEnumerable<Entry> Entries(InputFile file, CollectionFormat format, ReadOptions options)
    {
        var number = 0L;
        var warned = options.NumberRows;
        var anyId = false;
        foreach (var entry in format.Read(file, options))
        {
            // A record that goes by its place has no other copies.
            if (options.NumberRows && entry.Record.Revision is { Deletes: true })
            {
                continue;
            }

            number++;
            var record = options.NumberRows ? entry.Record with { Revision = null } : entry.Record;
            anyId |= record.Id.Length > 0 && !options.NumberRows;
            if (record.Id.Length == 0 || options.NumberRows)
            {
                if (!warned)
                {
                    warned = true;
                    var remedy = format.HasColumns ? " To take ids from a column, pass --column id=NAME." : "";
                    file.Job.Warn($"{file.Name} has records with no id, so they get their row numbers, counted from 1.{remedy}");
                }

                // Among other ids, a bare number might be one of them.
                var prefix = anyId ? "row:" : "";
                record = record with { Id = file.Path.Length > 0 ? $"{file.Path}:{number}" : $"{prefix}{number}" };
            }

            yield return entry with { Record = record, File = file.Name, Format = format };
        }
    }

    private static IEnumerable<Entry> FileByFile(string location, Job job, ReadOptions options)
    {
        var recognised = 0;
        var strays = 0;
        var firstStray = "";
        foreach (var file in Inputs.Read(location, job))
        {
            if (Recognise(file, options) is not { } format)
            {
                // DataCite's lists of states belong beside its records, and matter only if there is nothing else.
                firstStray = strays == 0 ? UnknownFormat.Explain(file) : firstStray;
                strays += DataCiteStates.Recognises(file) ? 0 : 1;
                continue;
            }

            recognised++;
            foreach (var entry in Entries(file, format, options))
            {
                yield return entry;
            }
        }

        if (recognised == 0)
        {
            throw new MapperException(firstStray.Length == 0 ? $"{location} holds no files." : firstStray);
        }

        if (strays > 0)
        {
            job.Warn($"In {location}, {Plural.Of(strays, "file was", "files were")} passed over. {firstStray:@Reason}");
        }
    }
}
