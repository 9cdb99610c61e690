using Mapper.Authors.Clustering;
using Mapper.Text.Names;

namespace Mapper.Authors.Weighted;

/// <summary>
/// Joins the surest clusters first, in rounds with a falling bar. Every join is scored on the two whole clusters
/// as they then stand, so one weak link between two mentions does not chain their clusters together.
/// </summary>
internal sealed class WeightedClusterer : Clusterer
{
    /// <summary>How far above the threshold the bar of each round lies.</summary>
    private static readonly double[] Bars = [3, 1.5, 0.5, 0, 0, 0, 0, 0, 0, 0];

    private readonly WeightedRules rules;
    private readonly BlockNames names;
    private readonly BlockClues clues;
    private readonly ClusterComparison comparison;

    public WeightedClusterer(NameBlock block, WeightedRules rules, Rarity rarity)
        : base(block)
    {
        this.rules = rules;
        names = new BlockNames(block, rarity);
        clues = new BlockClues(block, names, rarity);
        comparison = new ClusterComparison(clues, names);
    }

    /// <summary>Sees the scored pairs of roots among which the next joins are chosen. Fitting learns from these.</summary>
    public Action<IReadOnlyList<ScoredRoots>>? Observer { get; set; }

    /// <summary>Valid until the next comparison.</summary>
    public ClusterComparison Compare(int a, int b) => comparison.Of(ClusterOf(a), ClusterOf(b));

    public override Judgement Judge(int a, int b)
    {
        var shared = SharedEvidence.Find(clues, ClusterOf(a), ClusterOf(b)) ?? new SharedEvidence(a, b, "");
        return new Judgement(shared.MentionOfA, shared.MentionOfB, Judgement.Scored, rules.PointsByRule(Compare(a, b)), shared.Text);
    }

    public override string? Obstacle(int a, int b) => base.Obstacle(a, b) ?? BrokenRule(ClusterOf(a), ClusterOf(b));

    protected override void Absorb(int root, int other)
    {
        clues.Clusters[root].Absorb(clues.Clusters[other], clues);
        clues.Clusters[other] = clues.Clusters[root];
    }

    protected override IReadOnlyList<Judgement> Cluster()
    {
        JoinAlike("orcid", at => Block.Mentions[at].Orcid, (a, b) => Obstacle(a, b) is null);
        JoinAlike("organisation", OrganisationOf, (a, b) => Obstacle(a, b) is null);

        // A row that is entered twice would seed a second cluster for one person, which the rule on papers then keeps apart.
        // So such twins wait until the others have their clusters.
        var twins = FindTwins();
        if (twins.Count > 0)
        {
            JoinInRounds(twins);
        }

        return NearMisses(JoinInRounds([]));
    }

    private string? BrokenRule(ClusterEvidence left, ClusterEvidence right)
    {
        if (!IsNamed(left) || !IsNamed(right))
        {
            return "a mention without a usable name stays alone";
        }

        if (OrcidsDiffer(left, right))
        {
            return $"the ORCIDs {left.Orcid} and {right.Orcid} differ";
        }

        if (names.Clash(left, right) is { } clash)
        {
            return $"the names {clash.Left.Written} and {clash.Right.Written} are incompatible";
        }

        return comparison.Of(left, right).SharesPaper ? "two mentions on one paper are two people" : null;
    }

    private string OrganisationOf(int mention) => names.Of(mention).Name is { Kind: NameKind.Organisation } name ? name.Family : "";

    /// <summary>The mentions that repeat an earlier one and are still alone.</summary>
    private HashSet<int> FindTwins()
    {
        var seen = new HashSet<Authorship>();
        var twins = new HashSet<int>();
        foreach (var (at, mention) in Block.Mentions.Index())
        {
            var authorship = new Authorship(mention.PaperId, names.NumberOf(at), mention.Affiliation, mention.Email, mention.Orcid);
            if (mention.PaperId.Length > 0 && !seen.Add(authorship) && Sets.SizeOf(at) == 1)
            {
                twins.Add(at);
            }
        }

        return twins;
    }

    /// <summary>Joins all but the waiting mentions, and returns the pairs that fell just short.</summary>
    private PriorityQueue<PositionPair, double> JoinInRounds(HashSet<int> waiting)
    {
        var candidates = new CandidatePairs(clues);
        var queue = new PriorityQueue<PositionPair, double>();
        var changed = true;
        foreach (var bar in Bars)
        {
            if (changed)
            {
                int[] roots = [.. Sets.Roots()
                    .Where(root => IsNamed(clues.Clusters[root]) && !waiting.Contains(root))
                    .OrderBy(root => clues.Clusters[root].Names[0])];
                names.CountBearers(roots.Select(root => clues.Clusters[root]));
                var scored = candidates.Find(roots, MayJoin).ConvertAll(pair => new ScoredRoots(pair.A, pair.B, Score(pair.A, pair.B)));
                Observer?.Invoke(scored);
                queue.Clear();
                queue.EnqueueRange(scored
                    .Where(pair => pair.Score > rules.Threshold - rules.Doubt)
                    .Select(pair => (new PositionPair(pair.A, pair.B), -pair.Score)));
            }

            changed = JoinBest(queue, rules.Threshold + bar);
        }

        return queue;
    }

    private static bool OrcidsDiffer(ClusterEvidence a, ClusterEvidence b) =>
        a.Orcid.Length > 0 && b.Orcid.Length > 0 && (a.Orcid != b.Orcid || a.HasSeveralOrcids || b.HasSeveralOrcids);

    /// <summary>Joins down to the bar. A pair is scored again when its turn comes, since its clusters may have grown.</summary>
    private bool JoinBest(PriorityQueue<PositionPair, double> queue, double bar)
    {
        var joined = false;
        while (queue.TryPeek(out var pair, out var queued) && -queued >= bar)
        {
            queue.Dequeue();
            var a = Sets.Find(pair.A);
            var b = Sets.Find(pair.B);
            if (a == b || !MayJoin(a, b))
            {
                continue;
            }

            // The slack keeps a growing cluster from sending all its pairs back to the queue at every join.
            var score = joined ? Score(a, b) : -queued;
            if (score >= bar && score >= -queued - 1)
            {
                Observer?.Invoke([new ScoredRoots(a, b, score)]);
                Join(Judge(a, b));
                joined = true;
            }
            else if (score > rules.Threshold - rules.Doubt)
            {
                queue.Enqueue(new PositionPair(a, b), -score);
            }
        }

        return joined;
    }

    private List<Judgement> NearMisses(PriorityQueue<PositionPair, double> queue)
    {
        var misses = new List<Judgement>();
        var listed = new HashSet<int>();
        while (queue.TryDequeue(out var pair, out _))
        {
            var a = Sets.Find(pair.A);
            var b = Sets.Find(pair.B);
            if (a != b && Obstacle(a, b) is null && listed.Add(Sets.SizeOf(a) < Sets.SizeOf(b) ? a : b))
            {
                misses.Add(Sized(Judge(a, b)));
            }
        }

        return misses;
    }

    private double Score(int a, int b) => Compare(a, b).SharesPaper ? double.NegativeInfinity : rules.Score(comparison);

    private bool MayJoin(int a, int b) =>
        !OrcidsDiffer(clues.Clusters[a], clues.Clusters[b])
        && names.Clash(clues.Clusters[a], clues.Clusters[b]) is null
        && base.Obstacle(a, b) is null;

    private bool IsNamed(ClusterEvidence cluster) => names[cluster.Names[0]].Name.IsUsable;

    private ClusterEvidence ClusterOf(int mention) => clues.Clusters[Sets.Find(mention)];

    private readonly record struct Authorship(string PaperId, int Name, string Affiliation, string Email, string Orcid);
}
