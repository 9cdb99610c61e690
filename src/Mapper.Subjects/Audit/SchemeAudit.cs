using Mapper.Jobs;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Audit;

/// <summary>How many topics have one number of root ancestors.</summary>
internal sealed record RootCount(int Roots, int Topics);

/// <summary>
/// How many topics with several roots have one depth of convergence, and how many of those have related roots
/// or roots that the rules do not name.
/// </summary>
internal sealed record ConvergenceRow(int Depth, int Topics, int Related, int Unknown);

/// <summary>The structural audit of a scheme. Equivalents count as one topic.</summary>
internal sealed class SchemeAudit(
    Scheme scheme, TopicProfile[] profiles, IReadOnlyList<AuditFinding> findings, IReadOnlyList<SuspectEdge> suspects)
{
    public Scheme Scheme => scheme;

    /// <summary>Gravest first.</summary>
    public IReadOnlyList<AuditFinding> Findings => findings;

    public IReadOnlyList<SuspectEdge> Suspects => suspects;

    public int Edges => scheme.Topics.Sum(topic => topic.Parents.Count);

    public IEnumerable<TopicProfile> BelowRoots => profiles.Where(profile => !Scheme.IsRoot(profile.Topic));

    public TopicProfile this[Topic topic] => profiles[topic.Index];

    public static SchemeAudit Of(Scheme given, RootGroups groups, Job job)
    {
        var scheme = given.Folded;
        var strata = Strata.Of(scheme);
        var paths = PathCounts.Of(scheme, strata);
        TopicProfile[] profiles = [.. WorkPool.Select(job, scheme.Topics, topic => TopicProfile.Of(topic, scheme, paths, groups))];
        var suspects = new SuspectEdges(scheme, strata, paths, groups).Find(job);
        AuditFinding[] findings =
        [
            .. Checks.OfCycles(strata),
            .. Checks.OfDangling(scheme),
            .. Checks.OfLabels(scheme),
            .. WorkPool.Select(job, profiles, profile => Checks.OfPlace(profile, scheme).ToList()).SelectMany(found => found),
            .. from edge in suspects
               from reason in edge.Reasons
               where reason.Name == SuspectEdges.SharedWord
               select new AuditFinding(edge.Child, reason.Name, reason.Evidence),
        ];
        var gravity = Checks.Kinds.Index().ToDictionary(kind => kind.Item.Name, kind => kind.Index);
        var ranked = findings.OrderBy(finding => gravity[finding.Kind]).ThenBy(finding => finding.Topic.Index);
        return new SchemeAudit(scheme, profiles, [.. ranked], suspects);
    }

    /// <summary>The thesis's Table 5.1.</summary>
    public List<RootCount> RootCounts() =>
        [.. BelowRoots.CountBy(profile => profile.Roots.Count).Select(row => new RootCount(row.Key, row.Value)).OrderBy(row => row.Roots)];

    /// <summary>The thesis's Table 5.3.</summary>
    public List<ConvergenceRow> ConvergenceCounts() =>
    [
        .. from profile in BelowRoots
           where profile is { Roots.Count: > 1, Convergence: > 0 }
           group profile.RootsAreRelated by profile.Convergence into row
           orderby row.Key
           select new ConvergenceRow(row.Key, row.Count(), row.Count(related => related == true), row.Count(related => related is null)),
    ];

    /// <summary>The roots with most topics beneath them, largest first.</summary>
    public List<Topic> LargestRoots(int count)
    {
        var sizes = BelowRoots.SelectMany(profile => profile.Roots).CountBy(root => root);
        return [.. sizes.OrderByDescending(root => root.Value).ThenBy(root => root.Key.Index).Take(count).Select(root => root.Key)];
    }

    /// <summary>How many topics lie under both of two roots; on the diagonal, under the one.</summary>
    public int[,] Overlap(IReadOnlyList<Topic> roots)
    {
        var place = roots.Index().ToDictionary(root => root.Item, root => root.Index);
        var shared = new int[roots.Count, roots.Count];
        foreach (var profile in BelowRoots)
        {
            var own = profile.Roots.Where(place.ContainsKey).Select(root => place[root]).ToList();
            foreach (var row in own)
            {
                foreach (var column in own)
                {
                    shared[row, column]++;
                }
            }
        }

        return shared;
    }
}
