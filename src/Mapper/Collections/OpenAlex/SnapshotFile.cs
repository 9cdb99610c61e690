using Mapper.Files;

namespace Mapper.Collections.OpenAlex;

internal enum SnapshotRole
{
    Part,
    Manifest,
    RetiredList,
    Note,
}

/// <summary>What a file's path says about its place in a snapshot.</summary>
/// <param name="File">The file.</param>
/// <param name="Role">What it holds.</param>
/// <param name="Tree">The folder that holds the entity folders.</param>
/// <param name="Entity">The entity folder that it lies in; empty if none.</param>
/// <param name="Name">Its path from the entity folder on.</param>
/// <param name="Date">The date of its partition; empty if none.</param>
internal sealed record SnapshotFile(StoredFile File, SnapshotRole Role, string Tree, string Entity, string Name, string Date)
{
    private const string Partition = "updated_date=";

    private static readonly string[] Entities =
    [
        "works", "sources", "venues", "authors", "institutions", "publishers", "funders", "awards",
        "concepts", "topics", "keywords", "domains", "fields", "subfields",
    ];

    public bool IsParquet => Name.EndsWith(".parquet", StringComparison.Ordinal);

    public static SnapshotFile Classify(StoredFile file, string location)
    {
        // The user may point at the entity folder itself, or at a partition within it.
        var whole = location.Contains("://", StringComparison.Ordinal) ? location : Path.GetFullPath(location);
        var above = whole.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        var own = file.Path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        string[] path = [.. above, .. own];
        var date = path is [.., var parent, _] && parent.StartsWith(Partition, StringComparison.Ordinal) ? parent[Partition.Length..] : "";
        var folder = path.Length - (date.Length > 0 ? 3 : 2);
        var entity = folder >= 0 && (own.Length > 0 || date.Length > 0) ? path[folder] : "";

        // A folder of any other name is an entity's only if it lies below the location and holds partitions.
        if (!Entities.Contains(entity) && (date.Length == 0 || folder < above.Length))
        {
            entity = "";
        }

        var role = own.Length > 0 ? RoleOf(path[^1]) : SnapshotRole.Part;
        var treeEnd = path.Length - 1;
        var name = own.Length > 0 ? file.Path : path[^1];
        if (entity.Length > 0)
        {
            var inMergedFolder = folder > 0 && path[folder - 1] == "merged_ids";
            role = inMergedFolder ? SnapshotRole.RetiredList : role;
            treeEnd = inMergedFolder ? folder - 1 : folder;
            name = string.Join('/', path[folder..]);
        }

        var tree = string.Join('/', path[above.Length..Math.Max(above.Length, treeEnd)]);

        // Sources were called venues until February 2023.
        return new SnapshotFile(file, role, tree, entity == "venues" ? "sources" : entity, name, date);
    }

    private static SnapshotRole RoleOf(string name) => name switch
    {
        "manifest" or "manifest.json" => SnapshotRole.Manifest,
        "LICENSE" or "LICENSE.txt" or "README.txt" or "RELEASE_NOTES.txt" => SnapshotRole.Note,
        _ when name.StartsWith("merged_ids", StringComparison.Ordinal) => SnapshotRole.RetiredList,
        _ when name.StartsWith("deleted_ids", StringComparison.Ordinal) => SnapshotRole.RetiredList,
        _ when name.StartsWith('_') || Path.GetExtension(name) is ".md" or ".html" => SnapshotRole.Note,
        _ => SnapshotRole.Part,
    };
}
