using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>A <see cref="LayeredTable"/> of one kind of entry.</summary>
internal sealed class SortedTable<T>(Store store, string name)
    where T : IEntry<T>, allows ref struct
{
    private readonly LayeredTable table = new(store, name);

    public Cursor<T> Read() => new(table.Read());

    /// <inheritdoc cref="SortedTable.From"/>
    public Cursor<T> From(ReadOnlySpan<byte> key) => new(table.From(key));

    /// <inheritdoc cref="LayeredTable.Cuts"/>
    public List<byte[]> Cuts(int pieces) => table.Cuts(pieces);

    /// <inheritdoc cref="LayeredTable.Edit"/>
    public Editor Edit(bool inBulk = false) => new(table.Edit(inBulk));

    /// <inheritdoc cref="SortedTable.Fill"/>
    public void Fill(Cursor<T> entries) => table.Fill(entries.Untyped);

    public void Clear() => table.Clear();

    /// <inheritdoc cref="LayeredTable.Editor"/>
    internal sealed class Editor(LayeredTable.Editor editor)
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

        /// <inheritdoc cref="LayeredTable.Editor.Replace"/>
        public void Replace(Cursor<T> removed, Cursor<T> added) => editor.Replace(removed.Untyped, added.Untyped);

        public void Finish() => editor.Finish();
    }
}
