using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>When layers are folded into their base: once they hold more than <paramref name="Share"/> of it, and <paramref name="Slack"/> blocks.</summary>
internal sealed record FoldRule(double Share = 0.125, int Slack = 4)
{
    /// <summary>About as many SQL rows as a block has entries.</summary>
    public const int RowsInBlock = 500;

    public bool IsDue(long layerBlocks, long baseBlocks) => layerBlocks > Slack + (Share * baseBlocks);
}

/// <summary>
/// A <see cref="SortedTable"/> that takes small changes cheaply. A change to 1% of the entries would touch nearly every block,
/// so it goes to two small layers: the entries that were added to the base, and those that were removed from it.
/// </summary>
internal sealed class LayeredTable(Store store, string name)
{
    private readonly SortedTable below = store.Table(name);
    private readonly SortedTable added = store.Table($"{name} +");
    private readonly SortedTable removed = store.Table($"{name} -");

    public bool IsEmpty => !From([]).HasEntry;

    public EntryCursor Read() => added.IsEmpty && removed.IsEmpty ? below.Read() : new Cursor(below.From([]), removed.From([]), added.From([]));

    /// <inheritdoc cref="SortedTable.From"/>
    public EntryCursor From(ReadOnlySpan<byte> key)
    {
        var gone = removed.From(key);
        var more = added.From(key);
        return gone.HasEntry || more.HasEntry ? new Cursor(below.From(key), gone, more).Started() : below.From(key);
    }

    /// <summary>Entries that cut the table into pieces of about one size. They may have been removed since.</summary>
    public List<byte[]> Cuts(int pieces) => below.Cuts(pieces);

    /// <param name="inBulk">Whether so much will change that the base is best edited itself.</param>
    public Editor Edit(bool inBulk = false)
    {
        if (inBulk || below.IsEmpty)
        {
            Fold();
            return new Editor(this, below.Edit(), null, null);
        }

        return new Editor(this, added.Edit(), removed.Edit(), below.From([]));
    }

    /// <inheritdoc cref="SortedTable.Fill"/>
    public void Fill(EntryCursor entries)
    {
        Clear();
        below.Fill(entries);
    }

    public void Clear()
    {
        below.Clear();
        added.Clear();
        removed.Clear();
    }

    private void Fold()
    {
        var editor = new Editor(this, below.Edit(), null, null);
        editor.Replace(removed.Read(), added.Read());
        editor.Finish();
        added.Clear();
        removed.Clear();
    }

    private void FoldIfDue()
    {
        if (store.Folding.IsDue(added.CountBlocks() + removed.CountBlocks(), below.CountBlocks()))
        {
            Fold();
        }
    }

    /// <summary>Changes the table in one pass, with keys in rising order. No cursor over the table may be in use meanwhile.</summary>
    internal sealed class Editor(LayeredTable table, SortedTableEditor top, SortedTableEditor? removals, EntryCursor? below)
    {
        private readonly EntryWriter taken = new();

        /// <inheritdoc cref="SortedTableEditor.Take"/>
        public ReadOnlySpan<byte> Take(scoped ReadOnlySpan<byte> key)
        {
            var entry = top.Take(key);
            if (!entry.IsEmpty || below is null)
            {
                return entry;
            }

            for (below.SkipTo(key); below.IsAt(key); below.MoveNext())
            {
                if (!removals!.Has(below.Current))
                {
                    removals.Put(taken.Clear().Raw(below.Current).Span);
                    below.MoveNext();
                    return taken.Span;
                }
            }

            return default;
        }

        public void Put(ReadOnlySpan<byte> entry) => top.Put(entry);

        /// <summary>Removes some entries and adds others.</summary>
        public void Replace(EntryCursor gone, EntryCursor entries)
        {
            gone.MoveNext();
            foreach (var entry in entries)
            {
                for (; gone.HasEntry && gone.Current.SequenceCompareTo(entry) <= 0; gone.MoveNext())
                {
                    Take(gone.Current);
                }

                Put(entry);
            }

            for (; gone.HasEntry; gone.MoveNext())
            {
                Take(gone.Current);
            }
        }

        public void Finish()
        {
            top.Finish();
            if (removals is not null)
            {
                removals.Finish();
                table.FoldIfDue();
            }
        }
    }

    /// <summary>Takes three started cursors.</summary>
    private sealed class Cursor(EntryCursor below, EntryCursor removed, EntryCursor added) : EntryCursor
    {
        private EntryCursor? shown;

        public override bool SkipTo(ReadOnlySpan<byte> key)
        {
            if (HasEntry && Current.SequenceCompareTo(key) < 0)
            {
                below.SkipTo(key);
                added.SkipTo(key);
                shown = null;
                MoveNext();
            }

            return IsAt(key);
        }

        protected override bool Advance()
        {
            shown?.MoveNext();
            while (below.HasEntry && IsRemoved(below.Current))
            {
                below.MoveNext();
            }

            shown = !below.HasEntry || (added.HasEntry && added.Current.SequenceCompareTo(below.Current) < 0) ? added : below;
            return shown.HasEntry && Show(shown);
        }

        private bool IsRemoved(ReadOnlySpan<byte> entry) =>
            removed.HasEntry && removed.Current.SequenceCompareTo(entry) <= 0 && removed.SkipTo(entry) && removed.Current.Length == entry.Length;
    }
}
