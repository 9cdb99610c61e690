using Mapper.Files;
using Mapper.Files.Remote;
using Mapper.Jobs;

namespace Mapper.Collections.OpenAlex;

/// <summary>A file of records.</summary>
/// <param name="File">Where it lies.</param>
/// <param name="Name">Its entity, partition and file name, which stay the same wherever the snapshot is kept.</param>
/// <param name="Date">The date of its partition; empty if it lies in none.</param>
/// <param name="ListedRecords">How many records the manifest promises, if it lists the file.</param>
/// <param name="IsResized">Whether the manifest gives it another size.</param>
internal sealed record SnapshotPart(StoredFile File, string Name, string Date, long? ListedRecords = null, bool IsResized = false);

/// <summary>
/// An OpenAlex snapshot in any of its layouts: which of its files are parts, manifests, and lists of merged or deleted IDs.
/// </summary>
internal sealed class Snapshot
{
    private readonly IReadOnlyList<SnapshotFile> files;
    private readonly Job job;
    private readonly Dictionary<string, Manifest?> manifests = [];

    private Snapshot(string location, string tree, IReadOnlyList<SnapshotFile> files, Job job)
    {
        Location = location;
        Tree = tree;
        this.files = files;
        this.job = job;
    }

    public string Location { get; }

    /// <summary>The folder below <see cref="Location"/> that is read, such as <c>data/jsonl</c>.</summary>
    public string Tree { get; }

    /// <summary>Whether the files lie in entity folders. Otherwise they are loose, and each record's ID tells its entity.</summary>
    public bool HasLayout => files.Any(file => file.Entity.Length > 0);

    /// <summary>Lists a snapshot, a folder within one, an archive of one, or loose files of records.</summary>
    public static Snapshot Open(string location, Job job) => Open(location, StoredFile.List(location, job), job, preferParquet: false);

    public static Snapshot Open(string location, IReadOnlyList<StoredFile> stored, Job job, bool preferParquet)
    {
        stored = stored is [{ Path: "", Length: > 0 } lone] ? ListArchive(lone, job) : stored;
        var all = stored.Select(file => SnapshotFile.Classify(file, location)).Where(file => file.Role != SnapshotRole.Note).ToList();
        var trees = all.Where(file => file is { Role: SnapshotRole.Part or SnapshotRole.Manifest, Entity.Length: > 0 })
            .GroupBy(file => file.Tree).ToList();
        if (trees.Count == 0)
        {
            return all.Any(file => file.Role == SnapshotRole.Part) ? new Snapshot(location, "", all, job)
                : throw new MapperException($"{location} holds no records: point at the folder or archive that holds the data.");
        }

        // Of dated copies the newest may be half written, and the manifest is written last.
        var chosen = trees.Where(tree => !tree.Key.Split('/').Contains("legacy-data"))
            .OrderBy(tree => tree.Any(file => file.Role == SnapshotRole.Part))
            .ThenBy(tree => tree.Any(file => file.IsParquet) == preferParquet)
            .ThenBy(tree => tree.Any(file => file.Role == SnapshotRole.Manifest))
            .ThenBy(tree => tree.Key, NaturalOrder.Instance).LastOrDefault()?.Key
            ?? throw new MapperException($"{location} holds only the frozen legacy-data tree: point at that folder to read it.");
        if (trees.Count > 1)
        {
            job.Inform($"{location} holds several trees; reading {(chosen.Length > 0 ? chosen : "the top one"):@Tree}.");
        }

        var own = all.Where(file => file.Tree == chosen && (file.Entity.Length > 0 || file.Role == SnapshotRole.Manifest));
        return new Snapshot(location, chosen, [.. own], job);
    }

    /// <summary>
    /// The files in an archive of a snapshot.
    /// Manifests and lists, which lie in no partition, are read apart from the records.
    /// </summary>
    public static IReadOnlyList<StoredFile> ListArchive(StoredFile archive, Job job) =>
        ArchiveFolder.List(archive, path => !path.Contains("updated_date=", StringComparison.Ordinal), job);

    /// <summary>
    /// The parts of an entity such as <c>works</c>, oldest first, checked against its manifest.
    /// Fails if the manifest lists parts that are absent, unless that is allowed.
    /// </summary>
    public IReadOnlyList<SnapshotPart> Parts(string entity, bool allowPartial = false)
    {
        List<SnapshotPart> parts = [.. Of(entity, SnapshotRole.Part)
            .Select(file => new SnapshotPart(file.File, file.Name, file.Date))
            .OrderBy(part => part.Date, StringComparer.Ordinal).ThenBy(part => part.Name, NaturalOrder.Instance)];
        if (ManifestOf(entity) is { } manifest)
        {
            return manifest.Check(parts, allowPartial, job);
        }

        if (HasLayout && parts.Count > 0 && RemoteFiles.IsAddress(Location))
        {
            job.Warn($"{Location} has no manifest for its {entity}. OpenAlex writes that last, so the release may be unfinished.");
        }

        if (HasLayout && parts.FindAll(part => part.File.Length == 0) is [var first, ..] empty)
        {
            var some = empty.Count == 1 ? "an empty part," : $"{empty.Count:N0} empty parts, such as";
            job.Warn($"{Location} has {some:@EmptyParts} {first.Name:@FileName}. If a download failed, fetch it again.");
        }

        return parts;
    }

    /// <summary>The files that list an entity's merged and deleted IDs.</summary>
    public IReadOnlyList<StoredFile> RetiredLists(string entity) => [.. Of(entity, SnapshotRole.RetiredList).Select(file => file.File)];

    /// <summary>Whether an entity's folder holds the cumulative list of its merges.</summary>
    public bool HasMergedList(string entity) =>
        Of(entity, SnapshotRole.RetiredList)
            .Any(file => file.File.Length > 0 && file.Name.StartsWith($"{entity}/merged_ids.", StringComparison.Ordinal));

    /// <summary>The date of the release: the manifest's, or else that of the newest partition. Empty if nothing tells.</summary>
    public string Release(string entity) =>
        ManifestOf(entity)?.Date
        ?? Of(entity, SnapshotRole.Part).Select(file => file.Date).Order(StringComparer.Ordinal).LastOrDefault() ?? "";

    private IEnumerable<SnapshotFile> Of(string entity, SnapshotRole role) =>
        files.Where(file => file.Role == role && (file.Entity == entity || !HasLayout));

    /// <summary>The entity's own manifest, or else the combined one. Each is read once.</summary>
    private Manifest? ManifestOf(string entity)
    {
        if (!manifests.TryGetValue(entity, out var manifest))
        {
            var found = files.Where(file => file.Role == SnapshotRole.Manifest && (file.Entity == entity || file.Entity.Length == 0))
                .MaxBy(file => file.Entity.Length);
            manifest = HasLayout && found is not null ? Manifest.Read(found.File, entity, job) : null;
            manifests[entity] = manifest;
        }

        return manifest;
    }
}
