namespace Mapper.Subjects.Schemes;

/// <summary>The shortest ways from one topic to another, up and down the hierarchy.</summary>
internal static class Routes
{
    /// <summary>
    /// A way through a root says little, since everything lies under it. So the shortest that avoid the roots come first,
    /// however long, and after them any through a root that are no longer.
    /// </summary>
    public static List<List<Topic>> Between(Scheme scheme, Topic start, Topic end, int most) =>
    [
        .. Shortest(start, end, topic => !scheme.IsRoot(topic)).Take(most),
        .. Shortest(start, end, _ => true).Take(most).Where(route => PassesRoot(scheme, route)),
    ];

    public static bool PassesRoot(Scheme scheme, List<Topic> route) => route.Skip(1).SkipLast(1).Any(scheme.IsRoot);

    private static IEnumerable<Topic> Neighbours(Topic topic) => topic.Parents.Union(topic.Children);

    private static IEnumerable<List<Topic>> Shortest(Topic start, Topic end, Func<Topic, bool> mayPass)
    {
        var distance = new Dictionary<Topic, int> { [end] = 0 };
        for (var queue = new Queue<Topic>([end]); !distance.ContainsKey(start) && queue.TryDequeue(out var topic);)
        {
            foreach (var next in Neighbours(topic).Where(next => next == start || mayPass(next)))
            {
                if (distance.TryAdd(next, distance[topic] + 1))
                {
                    queue.Enqueue(next);
                }
            }
        }

        // Every step to a nearer topic leads to the end, so each route costs only its length.
        var route = new List<Topic>();
        for (var open = new Stack<Topic>(distance.ContainsKey(start) ? [start] : []); open.TryPop(out var topic);)
        {
            var depth = distance[start] - distance[topic];
            route.RemoveRange(depth, route.Count - depth);
            route.Add(topic);
            if (topic == end)
            {
                yield return [.. route];
            }

            var nearer = Neighbours(topic).Where(next => distance.GetValueOrDefault(next, int.MaxValue) == distance[topic] - 1);
            foreach (var next in nearer.Reverse())
            {
                open.Push(next);
            }
        }
    }
}
