using Mapper.Sorting;

namespace Mapper.Authors.Clustering;

/// <summary>The clusters of one block as they grow. It obeys the user's pairs and author ids; a subclass weighs the evidence.</summary>
internal abstract class Clusterer(NameBlock block)
{
    public const string CannotLink = "a cannot-link pair keeps them apart";

    private readonly List<Judgement> joins = [];
    private readonly Dictionary<int, List<int>> forbidden = [];

    public NameBlock Block => block;

    public DisjointSets Sets { get; } = new(block.Mentions.Count);

    /// <summary>In the order in which they were made.</summary>
    public IReadOnlyList<Judgement> Joins => joins;

    /// <summary>The mentions that are new to an earlier result; null if all are. Two clusters without any are not joined.</summary>
    public IReadOnlySet<int>? Added { get; set; }

    protected IReadOnlyList<BlockPair> Stated { get; private set; } = [];

    /// <summary>Makes the joins that the user has stated. Call it once, before anything else.</summary>
    public Clusterer Seed(IReadOnlyList<BlockPair> stated)
    {
        Stated = stated;
        foreach (var (a, b, _) in stated.Where(pair => pair.Link == PairLink.Cannot))
        {
            ForbiddenTo(a).Add(b);
            ForbiddenTo(b).Add(a);
        }

        foreach (var (a, b, _) in stated.Where(pair => pair.Link == PairLink.Must))
        {
            if (Sets.Find(a) != Sets.Find(b))
            {
                Join(new Judgement(a, b, Judgement.MustLink, [], ""));
            }
        }

        JoinAlike("author_id", at => block.Mentions[at].AuthorId, (a, b) => !IsForbidden(a, b));
        return this;
    }

    /// <summary>Makes joins again that were made before, each as it was judged then.</summary>
    public Clusterer Replay(IEnumerable<Judgement> earlier)
    {
        foreach (var join in earlier.Where(join => Sets.Find(join.A) != Sets.Find(join.B)))
        {
            Unite(join);
        }

        return this;
    }

    /// <summary>Joins by evidence.</summary>
    public abstract ClusteredBlock Run();

    /// <summary>Makes ready to judge the clusters as they stand, as the end of a run would.</summary>
    public virtual void Conclude()
    {
    }

    /// <summary>Scores the clusters that hold two mentions, as they stand.</summary>
    public abstract Judgement Judge(int a, int b);

    /// <summary>The hard rule that keeps the clusters of two mentions apart, or null.</summary>
    public virtual string? Obstacle(int a, int b) => IsForbidden(a, b) ? CannotLink : null;

    /// <summary>Follows a join, after which <paramref name="root"/> stands for both clusters.</summary>
    protected abstract void Absorb(int root, int other);

    protected void Join(Judgement judgement) => Unite(Sized(judgement));

    private void Unite(Judgement judgement)
    {
        var a = Sets.Find(judgement.A);
        var b = Sets.Find(judgement.B);
        joins.Add(judgement);
        var root = Sets.Union(a, b);
        var other = root == a ? b : a;
        if (forbidden.Remove(other, out var inherited))
        {
            ForbiddenTo(root).AddRange(inherited);
        }

        Absorb(root, other);
    }

    protected Judgement Sized(Judgement judgement) =>
        judgement with { SizeA = Sets.SizeOf(judgement.A), SizeB = Sets.SizeOf(judgement.B) };

    /// <summary>Joins each mention to the first earlier one that has the same value and that it may join.</summary>
    protected void JoinAlike(string basis, Func<int, string> valueOf, Func<int, int, bool> mayJoin)
    {
        const int MostTried = 64;
        var earlier = new Dictionary<string, List<int>>();
        for (var at = 0; at < block.Mentions.Count; at++)
        {
            var value = valueOf(at);
            if (value.Length == 0)
            {
                continue;
            }

            if (!earlier.TryGetValue(value, out var heads))
            {
                heads = [];
                earlier[value] = heads;
            }

            var head = heads.FindIndex(other => Sets.Find(other) == Sets.Find(at) || mayJoin(other, at));
            if (head < 0 && heads.Count < MostTried)
            {
                heads.Add(at);
            }
            else if (head >= 0 && Sets.Find(heads[head]) != Sets.Find(at))
            {
                Join(new Judgement(heads[head], at, basis, [], value));
            }
        }
    }

    private bool IsForbidden(int a, int b) =>
        forbidden.Count > 0
        && forbidden.TryGetValue(Sets.Find(a), out var others)
        && others.Exists(other => Sets.Find(other) == Sets.Find(b));

    private List<int> ForbiddenTo(int root)
    {
        if (!forbidden.TryGetValue(root, out var others))
        {
            others = [];
            forbidden[root] = others;
        }

        return others;
    }
}
