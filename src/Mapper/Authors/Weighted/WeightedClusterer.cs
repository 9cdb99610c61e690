using Mapper.Authors.Clustering;
using Mapper.Text.Names;

namespace Mapper.Authors.Weighted;

/// <summary>
/// Clusters by weighted rules: on strong evidence first, and then with what that has shown of each name. Every join is scored on
/// the two whole clusters as they then stand, so one weak link between two mentions does not chain their clusters together.
/// </summary>
internal sealed class WeightedClusterer : Clusterer
{
    /// <summary>A lone mention that joined by less than this above the threshold is judged again, once the clusters are whole.</summary>
    private const double Revisable = 2.5;

    private readonly ReadBlock read;
    private readonly BlockNames names;
    private readonly BlockClues clues;
    private readonly ClusterComparison comparison;
    private readonly JoinRounds rounds;

    public WeightedClusterer(ReadBlock read, WeightedRules rules)
        : base(read.Block)
    {
        this.read = read;
        Rules = rules;
        names = read.Names;
        clues = read.Clues;
        clues.Restart();
        comparison = new ClusterComparison(clues, names);
        rounds = new JoinRounds(this, clues);
    }

    public WeightedRules Rules { get; }

    public Pass Pass { get; private set; }

    /// <summary>Sees the scored pairs of roots among which the next joins are chosen. Fitting learns from these.</summary>
    public Action<IReadOnlyList<ScoredRoots>>? Observer { get; set; }

    /// <summary>Valid until the next comparison.</summary>
    public ClusterComparison Compare(int a, int b) => comparison.Of(ClusterOf(a), ClusterOf(b));

    public override Judgement Judge(int a, int b)
    {
        var shared = SharedEvidence.Find(clues, ClusterOf(a), ClusterOf(b)) ?? new SharedEvidence(a, b, "");
        return new Judgement(shared.MentionOfA, shared.MentionOfB, Judgement.Scored, Rules.PointsByRule(Compare(a, b), Pass), shared.Text);
    }

    public override string? Obstacle(int a, int b) => base.Obstacle(a, b) ?? BrokenRule(ClusterOf(a), ClusterOf(b));

    public override ClusteredBlock Run()
    {
        var twins = RunFirstPass();
        if (!Rules.HasTwoPasses)
        {
            return Finish();
        }

        RunSecondPass(twins);
        var kept = FirmJoins();
        if (kept.Count == Joins.Count || Sets.Roots().Count() == 1)
        {
            return twins.Count > 0 ? Finish() : new ClusteredBlock(Block, Joins, NearMisses());
        }

        // The loose mentions go through both passes again, since the second alone expects the strong evidence to have been used.
        var revised = new WeightedClusterer(read, Rules);
        revised.Seed(Stated).Replay(kept);
        revised.Added = revised.Sets.Roots().Where(root => revised.Sets.SizeOf(root) == 1 && Sets.SizeOf(root) > 1).ToHashSet();
        revised.rounds.Run(twins);
        revised.Added = Added;
        revised.Pass = Pass.Second;
        return revised.Finish();
    }

    public override void Conclude()
    {
        Pass = Rules.HasTwoPasses ? Pass.Second : Pass.First;
        Survey([]);
    }

    /// <summary>Returns the twins, which it has left out.</summary>
    public HashSet<int> RunFirstPass()
    {
        JoinAlike("orcid", at => Block.Mentions[at].Orcid, (a, b) => Obstacle(a, b) is null);
        JoinAlike("organisation", OrganisationOf, (a, b) => Obstacle(a, b) is null);

        // A name that one paper has twice would seed a second cluster for one person, which the rule on papers then keeps apart.
        // So such twins wait until the others have their clusters.
        var twins = FindTwins();
        if (Rules.HasTwoPasses || twins.Count > 0)
        {
            rounds.Run(twins);
        }

        return twins;
    }

    public void RunSecondPass(HashSet<int> waiting)
    {
        Pass = Pass.Second;
        rounds.Run(waiting);
    }

    /// <summary>Counts the bearers of each name, and returns the clusters that take part, with like names together.</summary>
    public int[] Survey(HashSet<int> waiting)
    {
        int[] roots = [.. Sets.Roots()
            .Where(root => IsNamed(clues.Clusters[root]) && !waiting.Contains(root))
            .OrderBy(root => clues.Clusters[root].Names[0])];
        if (Pass == Pass.First)
        {
            names.CountBearers(roots.Select(root => clues.Clusters[root]));
        }
        else
        {
            comparison.Census = new NameCensus(names, clues.Clusters, roots);
        }

        return roots;
    }

    /// <summary>The clusters that one might join for its name alone.</summary>
    public IEnumerable<int> Offers(int root) => Pass == Pass.Second ? comparison.Census.Offers(root) : [];

    public double Score(int a, int b) => Compare(a, b).SharesPaper ? double.NegativeInfinity : Rules.Score(comparison, Pass);

    public bool MayJoin(int a, int b) =>
        !OrcidsDiffer(clues.Clusters[a], clues.Clusters[b])
        && Clash(clues.Clusters[a], clues.Clusters[b]) is null
        && base.Obstacle(a, b) is null;

    public void JoinByScore(int a, int b) => Join(Judge(a, b));

    protected override void Absorb(int root, int other)
    {
        clues.Clusters[root].Absorb(clues.Clusters[other], clues);
        clues.Clusters[other] = clues.Clusters[root];
    }

    private static bool OrcidsDiffer(ClusterEvidence a, ClusterEvidence b) =>
        a.Orcid.Length > 0 && b.Orcid.Length > 0 && (a.Orcid != b.Orcid || a.HasSeveralOrcids || b.HasSeveralOrcids);

    private ClusteredBlock Finish()
    {
        rounds.Run([]);
        return new ClusteredBlock(Block, Joins, NearMisses());
    }

    /// <summary>All joins but the narrow ones of a lone mention on which no other join rests.</summary>
    private List<Judgement> FirmJoins()
    {
        var uses = new int[Block.Mentions.Count];
        foreach (var join in Joins)
        {
            uses[join.A]++;
            uses[join.B]++;
        }

        return [.. Joins.Where(join => join.Basis != Judgement.Scored || join.Score >= Rules.Threshold + Revisable
            || !(IsLoose(join.A, join.SizeA) || IsLoose(join.B, join.SizeB)))];

        bool IsLoose(int mention, int size) => size == 1 && uses[mention] == 1 && (Added is null || Added.Contains(mention));
    }

    private NameClash? Clash(ClusterEvidence a, ClusterEvidence b) => Rules.HasTwoPasses ? names.Clash(a, b) : names.GivenNamesDiffer(a, b);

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

        if (Clash(left, right) is { } clash)
        {
            return $"the names {clash.Left.Written} and {clash.Right.Written} are incompatible";
        }

        return comparison.Of(left, right).SharesPaper ? "two mentions on one paper are two people" : null;
    }

    private string OrganisationOf(int mention) => names.Of(mention).Name is { Kind: NameKind.Organisation } name ? name.Family : "";

    /// <summary>The mentions that are still alone, and whose paper has an earlier one just like them.</summary>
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

    private List<Judgement> NearMisses()
    {
        var misses = new List<Judgement>();
        var listed = new HashSet<int>();
        if (Pass == Pass.Second)
        {
            Survey([]);
        }

        foreach (var pair in rounds.TakeShortfalls())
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

    private bool IsNamed(ClusterEvidence cluster) => names[cluster.Names[0]].Name.IsUsable;

    private ClusterEvidence ClusterOf(int mention) => clues.Clusters[Sets.Find(mention)];

    private readonly record struct Authorship(string PaperId, int Name, string Affiliation, string Email, string Orcid);
}
