using Mapper.Jobs;
using Mapper.Subjects.Language;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Audit;

/// <summary>A sign against an edge.</summary>
internal sealed record EdgeReason(string Name, string Evidence);

/// <summary>An edge that is probably wrong.</summary>
/// <param name="Child">Its lower end.</param>
/// <param name="Parent">Its upper end.</param>
/// <param name="Misleads">How many topics lie under the roots that it brings, or else under the parent, through this edge alone.</param>
/// <param name="Reasons">Each sign against it.</param>
internal sealed record SuspectEdge(Topic Child, Topic Parent, int Misleads, IReadOnlyList<EdgeReason> Reasons)
{
    public string Evidence => string.Join("; ", Reasons.Select(reason => reason.Evidence));
}

/// <summary>
/// The thesis finds doubtful concepts; most of them only inherit their fault. This finds the edges at which the fault enters,
/// by weighing each parent of a topic against its others.
/// </summary>
internal sealed class SuspectEdges(Scheme scheme, Strata strata, PathCounts paths, RootGroups groups)
{
    public const string SharedWord = "shared_word";

    // A topic with more parents than this is a list, whose members say nothing of each other.
    private const int MostParents = 64;

    // Enough to meet a common ancestor in any real scheme, and a bound for a very deep one.
    private const int NearAncestors = 500;

    /// <summary>Those that mislead most come first.</summary>
    public List<SuspectEdge> Find(Job job)
    {
        var choices = scheme.Topics.Where(topic => topic.Parents.Count is > 1 and <= MostParents).ToList();
        using var stage = job.Progress.Start("Weighing edges", choices.Count, "topics");
        return [.. WorkPool.Select(job, choices, topic =>
        {
            stage.Advance();
            return Judge(topic).ToList();
        }).SelectMany(edges => edges).OrderByDescending(edge => edge.Misleads).ThenByDescending(edge => edge.Reasons.Count)];
    }

    private IEnumerable<SuspectEdge> Judge(Topic child)
    {
        var parents = child.Parents.FindAll(parent => strata.RankOf(parent) != strata.RankOf(child) && paths.To(parent).Length > 0);
        var below = new Lazy<List<Topic>>(() => [.. child.Descendants().Prepend(child).Distinct()]);
        foreach (var parent in parents.Count > 1 ? parents : [])
        {
            var others = parents.FindAll(other => other != parent);
            var own = paths.RootsOf(parent).ToList();
            var rest = others.SelectMany(paths.RootsOf).Distinct().ToList();
            var brought = own.Except(rest).ToList();
            var isForeign = brought.Count == own.Count;
            var reasons = new List<EdgeReason>();
            var unrelated = brought.FindAll(root => !IsInherited(root) && IsOutweighed(root, child, rest, below));
            if (unrelated.Count > 0)
            {
                var evidence = $"it alone brings {Checks.Name(unrelated)}, while the other parents bring {Checks.Name(rest)}";
                reasons.Add(new("unrelated_root", evidence));
            }

            if (isForeign && others.Count > 1 && rest.Find(root => others.TrueForAll(other => paths.RootsOf(other).Contains(root))) is { } agreed)
            {
                reasons.Add(new("odd_parent", $"the {others.Count} other parents all lie under {agreed}, and this one does not"));
            }

            // Under a single root, the branches below it tell whether a parent is out of place.
            var isOutOfPlace = scheme.Roots.Count > 1 ? isForeign || brought.Count > 1 || unrelated.Count > 0 : !IsNearAny(parent, others);
            if (isOutOfPlace && !scheme.IsRoot(parent) && OnlyCommonWord(child, parent, unrelated.Count > 0) is { } word)
            {
                reasons.Add(new(SharedWord, $"{child} and {parent} share only the word \"{word}\""));
            }

            if (reasons.Count > 0)
            {
                yield return new SuspectEdge(child, parent, Misled(child, parent, brought, below.Value), reasons);
            }

            // Where the parent lies under both sides already, the fault entered higher up.
            bool IsInherited(Topic root) => own.Exists(other => rest.Contains(other) && groups.AreRelated(root, other) == false);
        }
    }

    /// <summary>
    /// Whether a root is unrelated to one that the other parents bring, and the weaker of the two. The paths that reach the topics
    /// below by other ways take part, and so settle a tie at the topic itself.
    /// </summary>
    private bool IsOutweighed(Topic root, Topic child, List<Topic> rest, Lazy<List<Topic>> below)
    {
        if (!rest.Exists(other => groups.AreRelated(root, other) == false))
        {
            return false;
        }

        var opposed = paths.RootsOf(child).Where(other => groups.AreRelated(root, other) == false).ToHashSet();
        var allied = paths.RootsOf(child).Where(other => opposed.All(opponent => groups.AreRelated(other, opponent) == false)).ToHashSet();
        var inside = below.Value.ToHashSet();
        var entrances = below.Value.SelectMany(topic => topic.Parents).Where(parent => !inside.Contains(parent))
            .SelectMany(paths.RootsOf).ToList();
        return entrances.Count(allied.Contains) <= entrances.Count(opposed.Contains);
    }

    /// <summary>
    /// The one word that both labels hold, as the child writes it. If it is the parent's last word the parent is
    /// most likely the child's genus, unless it comes from an unrelated discipline.
    /// </summary>
    private static string? OnlyCommonWord(Topic child, Topic parent, bool isUnrelated)
    {
        var upper = Tokenizer.Stems(Labels.Split(parent.Label).Term).ToList();
        var common = Labels.Stems(child.Label).Where(upper.Contains).ToList();
        if (common is not [var stem] || (upper[^1] == stem && !isUnrelated))
        {
            return null;
        }

        return Tokenizer.Split(child.Label).Select(token => token.Word).FirstOrDefault(word => word.Stem == stem)?.Text;
    }

    private bool IsNearAny(Topic parent, List<Topic> others)
    {
        var line = Line(parent).ToHashSet();
        return line.Count == 0 || others.SelectMany(Line).Any(line.Contains);

        IEnumerable<Topic> Line(Topic topic) =>
            topic.Ancestors().Take(NearAncestors).Prepend(topic).Where(above => !scheme.IsRoot(above));
    }

    private int Misled(Topic child, Topic parent, List<Topic> brought, List<Topic> below)
    {
        var inside = below.ToHashSet();
        var misled = new HashSet<Topic>();
        foreach (var target in brought.Count > 0 ? brought : [parent])
        {
            // What some other way into the branch leads to keeps its place without the edge.
            var open = new Stack<Topic>(below.Where(topic => topic.Parents.Exists(above =>
                !inside.Contains(above) && (topic, above) != (child, parent) && Leads(target, above))));
            var kept = open.ToHashSet();
            while (open.TryPop(out var topic))
            {
                foreach (var next in topic.Children.Where(kept.Add))
                {
                    open.Push(next);
                }
            }

            misled.UnionWith(below.Where(topic => !kept.Contains(topic)));
        }

        return misled.Count;

        bool Leads(Topic target, Topic topic) =>
            topic == target || (brought.Count > 0 ? paths.RootsOf(topic) : topic.Ancestors().Take(NearAncestors)).Contains(target);
    }
}
