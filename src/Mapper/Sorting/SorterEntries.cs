using Mapper.Jobs;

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

    /// <summary>As <see cref="ReadAll"/>, as a stage of a job that can be stopped. An empty sorter makes no stage.</summary>
    public static IEnumerable<T> Walk<T>(this Sorter<T> sorter, string stageName, Job job)
        where T : IEntry<T>
    {
        using var stage = sorter.Count == 0 ? null : job.Progress.Start(stageName, sorter.Count);
        foreach (var entry in sorter.ReadAll())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            yield return entry;
            stage!.Advance();
        }
    }
}
