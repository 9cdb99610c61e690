using Mapper.Jobs;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Alignment;

/// <summary>
/// Maps one scheme to another, one topic to one. Labels propose, and the neighbours on both sides tell a synonym from a homonym.
/// </summary>
internal sealed class Aligner(Scheme first, Scheme second, ILookup<Topic, Topic> counterparts)
{
    public const double UsualThreshold = 0.7;

    // Each neighbour that matches too leaves this share of the doubt.
    private const double DoubtLeft = 0.6;
    private const int MostSupport = 4;

    // Above this, a parent's children are too many to be each other's context.
    private const int MostSiblings = 100;
    private const int MostAncestors = 30;

    /// <summary>In the first scheme's order. Each topic goes to its best partner that is still free.</summary>
    public static List<TopicMatch> Align(Scheme first, Scheme second, double threshold, Job job)
    {
        var candidates = TopicPairs.Between(first.Folded, second.Folded);
        var aligner = new Aligner(first.Folded, second.Folded, candidates.ToLookup(pair => pair.Subject, pair => pair.Object));
        using var stage = job.Progress.Start("Comparing neighbours", candidates.Count, "pairs");
        var scored = WorkPool.Select(job, candidates, pair =>
        {
            stage.Advance();
            return aligner.Score(pair);
        });

        var subjects = new HashSet<Topic>();
        var objects = new HashSet<Topic>();
        var chosen = new List<TopicMatch>();
        var likely = scored.Where(match => match.Score >= threshold);
        foreach (var match in likely.OrderBy(match => match.Pair.Basis).ThenByDescending(match => match.Score))
        {
            if (!subjects.Contains(match.Pair.Subject) && objects.Add(match.Pair.Object))
            {
                subjects.Add(match.Pair.Subject);
                chosen.Add(match);
            }
        }

        return [.. chosen.OrderBy(match => match.Pair.Subject.Index)];
    }

    /// <summary>A root is context only as a parent, since it lies above nearly everything.</summary>
    private static IEnumerable<Topic> Around(Topic topic, Scheme scheme) => topic.Parents.Concat(topic.Children)
        .Concat(topic.Ancestors().Take(MostAncestors).Where(above => !scheme.IsRoot(above)))
        .Concat(topic.Parents.Where(parent => parent.Children.Count <= MostSiblings).SelectMany(parent => parent.Children))
        .Where(other => other != topic).Distinct();

    /// <summary>The qualifier of one topic, if a topic above the other bears it.</summary>
    private static string? Fitting(Topic qualified, Topic other)
    {
        var qualifier = Labels.Split(qualified.Label).Qualifier;
        var stems = Labels.Stems(qualifier);
        var fits = stems.Count > 0 && other.Ancestors().Take(MostAncestors).Any(above => stems.IsSubsetOf(Labels.Stems(above.Label)));
        return fits ? qualifier : null;
    }

    private TopicMatch Score(TopicPair pair)
    {
        var near = Around(pair.Object, second).ToHashSet();
        var agreeing = Around(pair.Subject, first).Where(neighbour => counterparts[neighbour].Any(near.Contains)).Take(MostSupport).ToList();
        var qualifier = Fitting(pair.Object, pair.Subject) ?? Fitting(pair.Subject, pair.Object) ?? "";
        var support = agreeing.Count + (qualifier.Length > 0 ? 1 : 0);
        return new TopicMatch(pair, 1 - ((1 - pair.Prior) * Math.Pow(DoubtLeft, support)), agreeing, qualifier);
    }
}
