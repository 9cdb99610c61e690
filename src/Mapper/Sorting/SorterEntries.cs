namespace Mapper.Sorting;

internal static class SorterEntries
{
    /// <summary>
    /// The sorted entries as a sequence, for a kind of entry that owns its fields and so outlives the cursor's next move.
    /// </summary>
    public static IEnumerable<T> ReadAll<T>(this Sorter<T> sorter)
        where T : IEntry<T>
    {
        foreach (var entry in sorter.Read())
        {
            yield return entry;
        }
    }
}
