namespace Mapper.Subjects.Schemes;

/// <summary>
/// The topics in an order in which parents come first. The topics of a cycle form one group, and every other topic a group of its own.
/// This is Tarjan's algorithm with its own stack, since a chain of topics may be longer than the call stack allows.
/// </summary>
internal sealed class Strata
{
    private readonly int[] groupOf;
    private readonly int[] entered;
    private readonly int[] lowest;
    private readonly Stack<Topic> open = [];
    private int time;

    private Strata(int topics)
    {
        groupOf = [.. Enumerable.Repeat(-1, topics)];
        entered = new int[topics];
        lowest = new int[topics];
    }

    public List<List<Topic>> Groups { get; } = [];

    public IEnumerable<List<Topic>> Cycles => Groups.Where(group => group.Count > 1 || group[0].Parents.Contains(group[0]));

    public static Strata Of(Scheme scheme)
    {
        var strata = new Strata(scheme.Topics.Count);
        foreach (var topic in scheme.Topics)
        {
            if (strata.entered[topic.Index] == 0)
            {
                strata.Climb(topic);
            }
        }

        return strata;
    }

    /// <summary>The position of a topic's group, which is greater than that of any group above it.</summary>
    public int RankOf(Topic topic) => groupOf[topic.Index];

    /// <summary>Groups a topic, and all above it that have no group yet.</summary>
    private void Climb(Topic start)
    {
        var path = new Stack<Step>([Enter(start)]);
        while (path.TryPop(out var step))
        {
            var (topic, next) = step;
            if (next < topic.Parents.Count)
            {
                path.Push(new Step(topic, next + 1));
                if (entered[topic.Parents[next].Index] == 0)
                {
                    path.Push(Enter(topic.Parents[next]));
                }

                continue;
            }

            foreach (var parent in topic.Parents.Where(parent => groupOf[parent.Index] < 0))
            {
                lowest[topic.Index] = Math.Min(lowest[topic.Index], lowest[parent.Index]);
            }

            if (lowest[topic.Index] == entered[topic.Index])
            {
                Close(topic);
            }
        }
    }

    private Step Enter(Topic topic)
    {
        time++;
        entered[topic.Index] = time;
        lowest[topic.Index] = time;
        open.Push(topic);
        return new Step(topic, NextParent: 0);
    }

    private void Close(Topic first)
    {
        var group = new List<Topic>(1);
        while (groupOf[first.Index] < 0)
        {
            group.Add(open.Pop());
            groupOf[group[^1].Index] = Groups.Count;
        }

        group.Sort((one, other) => one.Index - other.Index);
        Groups.Add(group);
    }

    private readonly record struct Step(Topic Topic, int NextParent);
}
