using System.Collections.Concurrent;

namespace Mapper.Jobs;

/// <summary>
/// Queues of used buffers, for code that has no job at hand. They are emptied whenever a job ends, so a library at rest
/// holds none.
/// </summary>
internal static class Spares
{
    private static readonly ConcurrentQueue<Action> Clearers = [];

    /// <summary>Makes a queue, which is meant for a static field.</summary>
    public static ConcurrentQueue<T> Of<T>()
    {
        var queue = new ConcurrentQueue<T>();
        Clearers.Enqueue(queue.Clear);
        return queue;
    }

    public static void Drop()
    {
        foreach (var clear in Clearers)
        {
            clear();
        }
    }
}
