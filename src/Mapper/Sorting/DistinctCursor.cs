namespace Mapper.Sorting;

/// <summary>Passes over the entries that repeat the one before.</summary>
internal sealed class DistinctCursor(EntryCursor entries) : EntryCursor
{
    private readonly EntryWriter last = new();

    protected override bool Advance()
    {
        while (entries.MoveNext())
        {
            if (!entries.Current.SequenceEqual(last.Span))
            {
                return Show(last.Clear().Raw(entries.Current));
            }
        }

        return false;
    }
}
