using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Exports;

/// <summary>The results of a run as a user names them: by their folder, by their store, or by both.</summary>
internal sealed class NamedResults(string? results, string? store)
{
    /// <summary>Null if only a store was named, be it in the folder's place.</summary>
    public string? Folder => File.Exists(results) && Path.GetExtension(results) == ".db" ? null : results;

    /// <summary>A store that exists may be named by its file, or by the result folder that holds it.</summary>
    public static string FindStore(string path)
    {
        if (!Directory.Exists(path))
        {
            return path;
        }

        var inside = Path.Combine(path, Store.DefaultName);
        return File.Exists(inside)
            ? inside
            : throw new MapperException($"{path} holds no {Store.DefaultName}: give the --out of 'mapper map', or name its store with --store.");
    }

    public FinishedResults Open(Job job)
    {
        if (Folder is { } folder)
        {
            return new FinishedResults(folder, job);
        }

        using var opened = OpenStore();
        return FinishedResults.LastOf(opened, job);
    }

    public Store OpenStore() =>
        Store.OpenToRead(FindStore(store ?? results ?? throw MapperException.Usage("Name the results: give their folder, or --store.")));
}
