using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections.OpenAlex;

/// <summary>
/// The IDs that were merged away or deleted, in order. An entry is the ID, followed by the ID that it was merged into, if any.
/// Legacy lists do not resolve chains of merges, so that one may be retired in turn.
/// </summary>
internal sealed class RetiredIds : IDisposable
{
    private readonly ExternalSorter rows;

    public RetiredIds(IEnumerable<StoredFile> lists, Job job, IRowTally tally, Stage? stage = null)
    {
        rows = new ExternalSorter(job, memoryShare: 0.05);
        foreach (var file in lists.SelectMany(list => Inputs.Unpack(list, job, tally, stage)))
        {
            if (file.Head.IsEmpty)
            {
                job.Warn($"{file.Name} is empty, without even a header. If its download failed, fetch it again: until then its IDs count as live.");
                continue;
            }

            Add(file);
        }
    }

    public EntryCursor Read() => new Latest(rows.Read().Started());

    public void Dispose() => rows.Dispose();

    private void Add(InputFile file)
    {
        using var table = TableLayout.Find(file, columns => columns.Contains("work_id")) is { } layout ? new TableReader(file, layout) : TableReader.Open(file, "id");
        int idColumn = table.Find("id", "work_id"), intoColumn = table.Find("merge_into_id"), dateColumn = table.Find("merge_date");
        EntryWriter entry = new(), into = new(), room = new();
        while (table.Read())
        {
            var text = table.Bytes(intoColumn);
            if (!TryWrite(table.Bytes(idColumn), entry.Clear()) || (!TryWrite(text, into.Clear()) && !text.IsEmpty))
            {
                table.Reject($"{MapperException.Quote(table[entry.Length == 0 ? idColumn : intoColumn])} is not an OpenAlex ID");
                continue;
            }

            // A deletion used to be written as a merge into a placeholder.
            // Sorted so that a merge outranks a deletion, and a later merge an earlier one.
            var merged = into.Length > 0 && !Placeholders.Contains(RecordId.Spell(into.Span, room.Reserve(32)));
            rows.Add(merged ? entry.Byte(1).Raw(table.Bytes(dateColumn)).Byte(0).Raw(into.Span) : entry.Byte(0).Byte(0));
        }

        bool TryWrite(ReadOnlySpan<byte> text, EntryWriter key) =>
            PidScheme.OpenAlex.Normalise(text, room.Reserve(PidScheme.RoomFor(text.Length))) is { IsEmpty: false } id && key.Id(id).Length > 0;
    }

    private sealed class Latest(EntryCursor rows) : EntryCursor
    {
        private readonly EntryWriter entry = new();

        protected override bool Advance()
        {
            if (!rows.HasEntry)
            {
                return false;
            }

            var length = entry.Clear().Raw(RecordId.KeyOf(rows.Current)).Length;
            for (; rows.IsAt(entry.Span[..length]); rows.MoveNext())
            {
                var rest = rows.Current[(length + 1)..];
                entry.Length = length;
                entry.Raw(rest[(rest.IndexOf((byte)0) + 1)..]);
            }

            return Show(entry);
        }
    }
}
