using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Triage.Provenance;

/// <summary>What a snapshot did to its resource.</summary>
internal enum SnapshotEvent
{
    Changed,
    Deleted,
    Restored,
}

/// <summary>One thing that the dump says about an OMID. An OMID's snapshots sort by their numbers, and its merges by their times.</summary>
internal abstract record ProvenanceEntry(string Omid) : IEntry<ProvenanceEntry>
{
    private enum Tag
    {
        Described,
        Snapshot,
        Merge,
    }

    public static ProvenanceEntry Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        var omid = fields.Id();
        switch ((Tag)fields.Byte())
        {
            case Tag.Described:
                return new Described(omid, fields.Byte() == 1, fields.Text());
            case Tag.Merge:
                return new Merge(omid, fields.Key(), fields.Id());
            default:
                var snapshot = new Snapshot(omid, fields.Number(), (SnapshotEvent)fields.Byte(), []);
                while (!fields.AtEnd)
                {
                    snapshot.Sources.Add(fields.Text());
                }

                return snapshot;
        }
    }

    public void Write(EntryWriter entry)
    {
        entry.Id(Omid);
        switch (this)
        {
            case Described described:
                entry.Byte((int)Tag.Described).Byte(described.HasPid ? 1 : 0).Text(described.Type);
                break;
            case Merge merge:
                entry.Byte((int)Tag.Merge).Key(merge.Time).Id(merge.Survivor);
                break;
            case Snapshot snapshot:
                entry.Byte((int)Tag.Snapshot).Number(snapshot.Number).Byte((int)snapshot.Event);
                snapshot.Sources.ForEach(source => entry.Text(source));
                break;
        }
    }

    /// <summary>The dump holds the resource itself.</summary>
    internal sealed record Described(string Omid, bool HasPid, string Type) : ProvenanceEntry(Omid);

    internal sealed record Snapshot(string Omid, long Number, SnapshotEvent Event, List<string> Sources) : ProvenanceEntry(Omid);

    /// <summary>The resource was merged into another.</summary>
    internal sealed record Merge(string Omid, string Time, string Survivor) : ProvenanceEntry(Omid);
}
