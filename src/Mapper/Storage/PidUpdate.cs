using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>Takes the PIDs of old versions of records out of a collection's index and those of new ones in, and notes what that comes to.</summary>
/// <param name="collection">Whose index it is.</param>
/// <param name="inBulk">Whether a large share of the records changed. The PIDs that they kept are then not noted.</param>
/// <param name="events">Takes what each record gained, lost and kept.</param>
internal sealed class PidUpdate(StoredCollection collection, bool inBulk, Sorter<RecordEvent> events)
{
    private readonly EntryWriter last = new();

    public void Apply(Sorter<PidEntry> removed, Sorter<PidEntry> added)
    {
        var editor = collection.Pids.Edit(inBulk);
        editor.Replace(removed.Read(), added.Read());
        editor.Finish();

        var rows = collection.PidRows.Edit(inBulk);
        var before = removed.Read().Started();
        var after = added.Read().Started();
        while (before.HasEntry || after.HasEntry)
        {
            var next = !after.HasEntry || (before.HasEntry && before.Untyped.Current.SequenceCompareTo(after.Untyped.Current) < 0) ? before : after;
            var entry = PidEntry.Read(last.Clear().Raw(next.Untyped.Current).Span);
            Note(entry, Take(before, entry), Take(after, entry), rows);
        }

        collection.PidRows.Finish(rows);
    }

    /// <summary>Moves past the entries for one PID of one record, and tells how that version carries it.</summary>
    private static Carrying Take(Cursor<PidEntry> entries, PidEntry of)
    {
        var carrying = Carrying.Not;
        for (; entries.IsAt(of.PidKey) && entries.Current.IdKey.SequenceEqual(of.IdKey); entries.MoveNext())
        {
            carrying |= entries.Current.IsLocation ? Carrying.InLocation : Carrying.AsOwn;
        }

        return carrying;
    }

    private void Note(PidEntry entry, Carrying before, Carrying after, PlainRows rows)
    {
        if (before == after)
        {
            if (!inBulk)
            {
                events.Add(new RecordEvent(entry.IdKey, EventKind.KeptPid, entry.PidKey));
            }

            return;
        }

        // A PID that becomes the record's own is a gain, and one that only a location still has is a loss.
        events.Add(new RecordEvent(entry.IdKey, after > before ? EventKind.GainedPid : EventKind.LostPid, entry.PidKey));
        foreach (var way in (ReadOnlySpan<Carrying>)[Carrying.AsOwn, Carrying.InLocation])
        {
            var row = collection.PidRows.RowOf(new PidEntry(entry.PidKey, entry.IdKey, 0, way == Carrying.InLocation, 0));
            if ((after & ~before & way) != 0)
            {
                rows.Add(row);
            }
            else if ((before & ~after & way) != 0)
            {
                rows.Remove(row);
            }
        }
    }

    [Flags]
    private enum Carrying
    {
        Not = 0,
        InLocation = 1,
        AsOwn = 2,
    }
}
