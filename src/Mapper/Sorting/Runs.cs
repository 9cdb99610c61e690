using Mapper.Jobs;

namespace Mapper.Sorting;

/// <summary>Groups a sorted stream without holding all of it.</summary>
internal static class Runs
{
    /// <summary>Gathers the neighbours that have the same key. Only one run is in memory at a time.</summary>
    public static IEnumerable<List<T>> InRunsOf<T, TKey>(this IEnumerable<T> items, Func<T, TKey> keyOf)
    {
        var run = new List<T>();
        foreach (var item in items)
        {
            if (run.Count > 0 && !EqualityComparer<TKey>.Default.Equals(keyOf(run[0]), keyOf(item)))
            {
                yield return run;
                run = [];
            }

            run.Add(item);
        }

        if (run.Count > 0)
        {
            yield return run;
        }
    }

    /// <summary>
    /// Gathers items until their bytes fill a small part of the job's memory, since working on them takes many times as
    /// much.
    /// </summary>
    public static IEnumerable<List<T>> InBatches<T>(this IEnumerable<T> items, Job job, Func<T, long> bytesOf)
    {
        var batch = new List<T>();
        var bytes = 0L;
        foreach (var item in items)
        {
            batch.Add(item);
            if ((bytes += bytesOf(item)) > job.Memory / 128)
            {
                yield return batch;
                batch = [];
                bytes = 0;
            }
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }
}
