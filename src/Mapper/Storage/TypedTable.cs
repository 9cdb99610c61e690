using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>A <see cref="SortedTable"/> of one kind of entry.</summary>
internal sealed class SortedTable<T>(SortedTable table)
    where T : IEntry<T>, allows ref struct
{
    public Cursor<T> Read() => new(table.Read());

    /// <inheritdoc cref="SortedTable.From"/>
    public Cursor<T> From(ReadOnlySpan<byte> key) => new(table.From(key));

    /// <inheritdoc cref="SortedTable.Cuts"/>
    public List<byte[]> Cuts(int pieces) => table.Cuts(pieces);

    public Editor Edit() => new(table.Edit());

    /// <inheritdoc cref="SortedTable.Fill"/>
    public void Fill(Cursor<T> entries) => table.Fill(entries.Untyped);

    public void Clear() => table.Clear();

    /// <inheritdoc cref="SortedTableEditor"/>
    internal sealed class Editor(SortedTableEditor editor)
    {
        private readonly EntryWriter room = new();

        /// <summary>Removes the first entry that starts with the key, and gives it until the next is taken.</summary>
        public bool TryTake(scoped ReadOnlySpan<byte> key, out T entry)
        {
            var taken = editor.Take(key);
            entry = taken.IsEmpty ? default! : T.Read(taken);
            return !taken.IsEmpty;
        }

        public void Put(scoped T entry)
        {
            entry.Write(room.Clear());
            editor.Put(room.Span);
        }

        /// <summary>Removes some entries and adds others, in one pass.</summary>
        public void Replace(Cursor<T> removed, Cursor<T> added)
        {
            var gone = removed.Untyped.Started();
            foreach (var entry in added.Untyped)
            {
                for (; gone.HasEntry && gone.Current.SequenceCompareTo(entry) < 0; gone.MoveNext())
                {
                    editor.Take(gone.Current);
                }

                editor.Put(entry);
            }

            for (; gone.HasEntry; gone.MoveNext())
            {
                editor.Take(gone.Current);
            }
        }

        public void Finish() => editor.Finish();
    }
}
