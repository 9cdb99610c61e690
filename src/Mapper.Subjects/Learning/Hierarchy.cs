namespace Mapper.Subjects.Learning;

/// <summary>Broader links among terms, kept free of loops.</summary>
internal sealed class Hierarchy
{
    private readonly Dictionary<int, List<int>> parents = [];

    public List<TermLink> Links { get; } = [];

    public int LoopsRemoved { get; private set; }

    /// <summary>Takes the links best first, and so breaks each loop at its weakest. The user's own come before all.</summary>
    public static Hierarchy Of(IEnumerable<TermLink> links, FixedRelations settled)
    {
        var hierarchy = new Hierarchy();
        var bestFirst = links.OrderByDescending(settled.Holds).ThenByDescending(link => link.Score)
            .ThenBy(link => link.Subject).ThenBy(link => link.Object);
        foreach (var link in bestFirst.DistinctBy(link => (link.Subject, link.Object)))
        {
            hierarchy.Add(link);
        }

        return hierarchy;
    }

    public IReadOnlyList<int> ParentsOf(int term) => parents.GetValueOrDefault(term) ?? [];

    public HashSet<int> Above(params IEnumerable<int> terms)
    {
        var found = new HashSet<int>();
        for (var open = new Stack<int>(terms); open.TryPop(out var term);)
        {
            foreach (var parent in ParentsOf(term).Where(found.Add))
            {
                open.Push(parent);
            }
        }

        return found;
    }

    /// <summary>The links that no chain of others implies.</summary>
    public IEnumerable<TermLink> Direct() =>
        Links.GroupBy(link => link.Subject).SelectMany(own => own.ExceptBy(Above(ParentsOf(own.Key)), link => link.Object));

    private void Add(TermLink link)
    {
        if (link.Subject == link.Object || Above(link.Object).Contains(link.Subject))
        {
            LoopsRemoved++;
            return;
        }

        parents.TryAdd(link.Subject, []);
        parents[link.Subject].Add(link.Object);
        Links.Add(link);
    }
}
