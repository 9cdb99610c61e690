using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections.OpenAlex;

/// <summary>
/// The IDs that were merged away or deleted, in order. Each entry is a <see cref="RetiredId"/>.
/// Legacy lists do not resolve chains of merges, so a survivor may be retired in turn.
/// </summary>
internal sealed class RetiredIds : IDisposable
{
    private readonly Sorter<Listing> rows;

    public RetiredIds(IEnumerable<StoredFile> lists, Job job, IRowTally tally, Stage? stage = null)
    {
        rows = new Sorter<Listing>(job, memoryShare: 0.05);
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
        using var table = TableLayout.Find(file, columns => columns.Contains("work_id")) is { } layout
            ? new TableReader(file, layout)
            : TableReader.Open(file, "id");
        int idColumn = table.Find("id", "work_id"), intoColumn = table.Find("merge_into_id"), dateColumn = table.Find("merge_date");
        EntryWriter id = new(), into = new(), room = new();
        while (table.Read())
        {
            var intoText = table.Bytes(intoColumn);
            WriteKey(table.Bytes(idColumn), id.Clear(), room);
            WriteKey(intoText, into.Clear(), room);
            if (id.Length == 0 || (into.Length == 0 && !intoText.IsEmpty))
            {
                table.Reject($"{MapperException.Quote(table[id.Length == 0 ? idColumn : intoColumn])} is not an OpenAlex ID");
                continue;
            }

            // A deletion used to be written as a merge into a placeholder.
            var isMerge = into.Length > 0 && !Placeholders.ContainsKey(into.Span);
            rows.Add(isMerge ? new Listing(id.Span, table.Bytes(dateColumn), into.Span) : new Listing(id.Span, default, default));
        }
    }

    /// <summary>Writes nothing if the text is no OpenAlex ID.</summary>
    private static void WriteKey(ReadOnlySpan<byte> text, EntryWriter key, EntryWriter room)
    {
        if (PidScheme.OpenAlex.Normalise(text, room.Reserve(PidScheme.RoomFor(text.Length))) is { IsEmpty: false } id)
        {
            key.Id(id);
        }
    }

    /// <summary>One row of a list. Of an ID's rows, a merge sorts after a deletion, and a later merge after an earlier one.</summary>
    private readonly ref struct Listing(ReadOnlySpan<byte> idKey, ReadOnlySpan<byte> date, ReadOnlySpan<byte> survivorKey) : IEntry<Listing>
    {
        private readonly ReadOnlySpan<byte> date = date;

        public RetiredId Retired { get; } = new(idKey, survivorKey);

        public static Listing Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            var idKey = entry.IdKey();
            entry.Byte(); // Whether it is a merge, which its survivor tells too.
            return new Listing(idKey, entry.KeyBytes()[..^1], entry.Rest);
        }

        public void Write(EntryWriter entry) =>
            entry.Raw(Retired.IdKey).Byte(Retired.SurvivorKey.IsEmpty ? 0 : 1).Raw(date).Byte(0).Raw(Retired.SurvivorKey);
    }

    /// <summary>The last row of each ID.</summary>
    private sealed class Latest(Cursor<Listing> rows) : EntryCursor
    {
        private readonly EntryWriter entry = new();

        protected override bool Advance()
        {
            if (!rows.HasEntry)
            {
                return false;
            }

            int keyLength;
            do
            {
                var retired = rows.Current.Retired;
                retired.Write(entry.Clear());
                keyLength = retired.IdKey.Length;
                rows.MoveNext();
            }
            while (rows.IsAt(entry.Span[..keyLength]));

            return Show(entry);
        }
    }
}
