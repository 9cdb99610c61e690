using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Exports;

/// <summary>The results of a run as a user names them: by their folder, by their store, or by both.</summary>
internal sealed class NamedResults(string? results, string? store)
{
    /// <summary>Null if only a store was named, be it in the folder's place.</summary>
    public string? Folder => File.Exists(results) && Path.GetExtension(results) == ".db" ? null : results;

    public FinishedResults Open(Job job)
    {
        if (Folder is { } folder)
        {
            return new FinishedResults(folder, job).WithTables();
        }

        using var opened = OpenStore();
        return FinishedResults.LastOf(opened, job).WithTables();
    }

    public Store OpenStore() => Store.OpenResults(results, store);
}
