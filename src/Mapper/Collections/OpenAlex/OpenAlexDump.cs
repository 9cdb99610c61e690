using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Collections.OpenAlex;

/// <summary>The Works and Sources of a snapshot, as one side of a mapping.</summary>
internal class OpenAlexDump : Dump
{
    public const string FormatName = "openalex";

    private readonly bool hasLayout;
    private readonly string[] entities;

    public OpenAlexDump(Snapshot snapshot, bool allowPartial, string entity = "works")
        : base(snapshot.Location, FormatName)
    {
        entities = snapshot.HasLayout && entity == "works" ? [entity, "sources"] : [entity];
        Files = [.. entities.SelectMany(each => snapshot.Parts(each, allowPartial))
            .Select(part => new DumpFile(part.File, part.Name, part.Date, part.ListedRecords, part.IsResized))];
        RetiredLists = [.. entities.SelectMany(snapshot.RetiredLists)];
        EntitiesWithMergedList = [.. entities.Where(snapshot.HasMergedList)];
        Release = entities.Select(snapshot.Release).Order(StringComparer.Ordinal).Last();
        Tree = snapshot.Tree;
        hasLayout = snapshot.HasLayout;
        if (Files.Count == 0)
        {
            throw new MapperException($"{Location} holds no parts of {string.Join(" or ", entities)}: "
                + $"point at the folder that holds {entity}/, or choose other --entities.");
        }
    }

    public override bool LatestCopyWins => true;

    public override void Read(InputFile file, DumpFile stored, WorkPool pool, RecordSink sink)
    {
        if (SnapshotRows.IsParquet(file))
        {
            ParquetPacker.Read(file, stored.Date, pool, sink);
        }
        else
        {
            OpenAlexPacker.Read(file, stored.Date, pool, sink);
        }
    }

    protected override bool Concerns(StoredFile file)
    {
        var found = SnapshotFile.Classify(file, Location);
        var isOfAnotherEntity = hasLayout && found.Role == SnapshotRole.Part && !entities.Contains(found.Entity);
        return file.Path.Length == 0 || (found.Tree == Tree && found.Role != SnapshotRole.Note && !isOfAnotherEntity);
    }
}
