using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>What a graph is made from.</summary>
/// <param name="Snapshot">An OpenAlex snapshot, or a part of one.</param>
/// <param name="Results">Folders that Mapper's other commands wrote.</param>
/// <param name="AllowPartial">Whether parts that a manifest lists may be absent.</param>
internal sealed record GraphInput(string Snapshot, IReadOnlyList<string> Results, bool AllowPartial = false);

/// <summary>
/// A snapshot with Mapper's results, as the export and the statistics both see it. Read the works first, and pass
/// each to a collector; the other entities are then complete.
/// </summary>
internal sealed class GraphRecords(Snapshot snapshot, GraphInput input, Job job) : IDisposable
{
    private static readonly EntityFolder[] OtherFolders =
    [
        new("authors", NodeKind.Author), new("sources", NodeKind.Source), new("venues", NodeKind.Source),
        new("institutions", NodeKind.Institution), new("concepts", NodeKind.Subject), new("topics", NodeKind.Subject),
    ];

    public Annotations Annotations { get; } = new(job);

    public EntitySet Entities { get; } = new(job);

    public string Release => snapshot.Release("works");

    /// <summary>Checks the snapshot, and reads the results that are to be added to it.</summary>
    public static GraphRecords Open(GraphInput input, Job job)
    {
        // Missing parts should stop the run now, not after hours of works.
        var snapshot = Snapshot.Open(input.Snapshot, job);
        foreach (var (folder, _) in OtherFolders)
        {
            snapshot.Parts(folder, input.AllowPartial);
        }

        var records = new GraphRecords(snapshot, input, job);
        try
        {
            new ResultTables(records.Annotations, job).Read(input.Results);
            return records;
        }
        catch
        {
            records.Dispose();
            throw;
        }
    }

    /// <summary>Reads the snapshot, and passes on the live works in the order of their IDs.</summary>
    public void ReadWorks(Action<EntryCursor> take)
    {
        List<EntityFolder> others;
        using (var facts = new ThreadLocal<WorkFacts>(() => new WorkFacts()))
        using (var works = new LiveRecords(snapshot, job, input.AllowPartial))
        {
            take(Annotations.AddedTo(works.ReadWorks(WorkFacts.Wanted, (work, entry) => facts.Value!.Write(work, entry))));
            others = [.. OtherFolders.Where(other => snapshot.HasLayout ? HasParts(other) : works.PassedOver(other.Name))];
        }

        ReadOwnRecords(others);
    }

    /// <summary>Ask at the end, since it warns of the annotations of these kinds that were not used.</summary>
    public GraphSources Describe(params AnnotationKind[] kinds) => new(input.Snapshot, Release, Annotations.Account(kinds));

    public void RefuseIfEmpty(long records)
    {
        if (records == 0)
        {
            throw Refusal.WithFirstReject($"{input.Snapshot} holds no OpenAlex works, authors, sources, institutions or subjects.", job);
        }
    }

    public void Dispose()
    {
        Annotations.Dispose();
        Entities.Dispose();
    }

    private bool HasParts(EntityFolder folder) => snapshot.Parts(folder.Name, input.AllowPartial).Count > 0;

    private void ReadOwnRecords(List<EntityFolder> folders)
    {
        var collector = Entities.NewCollector();
        using var facts = new ThreadLocal<EntityFacts>(() => new EntityFacts());
        foreach (var (folder, kind) in folders)
        {
            using var records = new LiveRecords(snapshot, job, input.AllowPartial);
            foreach (var record in records.ReadEntities(folder, Extract))
            {
                collector.AddOwn(new Node(record));
            }

            void Extract(OpenAlexEntity entity, EntryWriter entry)
            {
                facts.Value!.Describe(entity, kind, entry);
                if (folder == "topics")
                {
                    facts.Value.DescribeLevels(entity, entry);
                }
            }
        }
    }

    private sealed record EntityFolder(string Name, NodeKind Kind);
}
