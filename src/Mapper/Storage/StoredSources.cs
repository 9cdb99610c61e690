namespace Mapper.Storage;

/// <summary>One of the sources that are mapped against a store's target. Each has its own records, links, runs and history.</summary>
internal sealed record StoredSource(int Number, string Name, StoredCollection Collection, RunHistory Runs);

/// <summary>The sources of a store.</summary>
internal sealed class StoredSources(Store store)
{
    public List<StoredSource> All() => store.Format == 1
        ? [Of(1, "main")]
        : store.Database.Rows(row => Of((int)row.Number(0), row.Text(1)), "SELECT number, name FROM source ORDER BY number");

    /// <summary>The source whose last results went to a folder; null if none's did.</summary>
    public StoredSource? In(string folder)
    {
        var real = Files.StoredFile.RealPath(folder);
        return All().Where(source => source.Runs.Last is { } last && Files.StoredFile.RealPath(last.Folder) == real).MaxBy(source => source.Runs.Last!.Id);
    }

    /// <summary>The source that a result folder belongs to; null if that cannot be told.</summary>
    public StoredSource? Of(string folder)
    {
        var all = All();
        return all.Count == 1 ? all[0] : In(folder) ?? WithSummaryIn(folder);
    }

    /// <summary>The source whose last summary lies in a folder, which may have been moved or copied.</summary>
    public StoredSource? WithSummaryIn(string folder)
    {
        var path = Path.Combine(folder, Files.ResultFolder.SummaryName);
        var summary = File.Exists(path) ? File.ReadAllText(path) : null;
        return All().Find(source => summary is not null && source.Runs.Last?.SummaryJson == summary);
    }

    public StoredSource Named(string name) => All().Find(source => source.Name == name) ?? throw MapperException.Usage(
        $"{store.Path} has no source named {MapperException.Quote(name)}; there are {string.Join(", ", All().Select(source => source.Name))}.");

    public StoredSource Add(string name) => Of((int)store.Database.Number("INSERT INTO source (name) VALUES (?) RETURNING number", name), name);

    public StoredSource Rename(StoredSource source, string name)
    {
        store.Database.Execute("UPDATE source SET name = ? WHERE number = ?", name, source.Number);
        return source with { Name = name };
    }

    public StoredSource Of(int number, string name) => new(number, name, new StoredCollection(store, number), new RunHistory(store, number));
}
