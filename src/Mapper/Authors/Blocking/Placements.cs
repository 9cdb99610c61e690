using Mapper.Authors.Clustering;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Text;

namespace Mapper.Authors.Blocking;

/// <summary>A mention's block, with the one that it had before a must-link put two together.</summary>
internal readonly record struct FinalBlock(string Key, string Home);

/// <summary>Decides the block of every mention, on disk: by its name, and then by the identifiers and pairs that tie it to others.</summary>
internal sealed class Placements(ClusteringPlan plan, Job job) : IDisposable
{
    private const double MemoryShare = 0.04;

    private readonly Sorter<Placement> byName = new(job, MemoryShare);
    private readonly HashSet<string> stated = [.. plan.Pairs.All.SelectMany(pair => new[] { pair.A, pair.B })];
    private readonly Dictionary<long, string> statedByNumber = [];
    private readonly Dictionary<string, string> joinedBlocks = [];
    private Sorter<Placement> placed = new(job, MemoryShare);
    private bool anyAuthorId;
    private bool anyOrcid;

    public long Count { get; private set; }

    /// <summary>The ids in the user's pairs that no mention has.</summary>
    public IEnumerable<string> UnknownIds => stated.Except(statedByNumber.Values).Order(StringComparer.Ordinal);

    /// <summary>Takes the next mention in the order of the ids.</summary>
    public void Add(Mention mention, bool isRepeat)
    {
        var number = Count++;
        anyAuthorId |= mention.AuthorId.Length > 0;
        if (mention.Block.Length > 0)
        {
            placed.Add(new Placement(number, mention.Block, mention.AuthorId, Orcid: "") { IsRepeat = isRepeat });
        }
        else
        {
            var orcid = plan.Rules.IsWeighted ? mention.Orcid : "";
            var name = plan.Rules.NeighbourSimilarity is null ? mention.Name : Titles.Fold(mention.Name);
            anyOrcid |= orcid.Length > 0;
            byName.Add(new Placement(number, mention.Name, mention.AuthorId, orcid) { Group = name, IsRepeat = isRepeat });
        }

        if (stated.Contains(mention.Id))
        {
            statedByNumber[number] = mention.Id;
        }
    }

    public void Decide()
    {
        var named = plan.Rules.NeighbourSimilarity is { } least
            ? SortedNeighbourhood.Place(byName.ReadAll(), least)
            : NameBlocking.Place(byName.ReadAll(), job);
        foreach (var placement in named)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            placed.Add(placement);
        }

        byName.Dispose();
        if (anyOrcid)
        {
            Gather(OrcidGroup);
        }

        if (anyAuthorId)
        {
            Gather(placement => placement.AuthorId);
        }

        JoinLinkedBlocks();
    }

    /// <summary>The block of each mention, in the order of the ids.</summary>
    public IEnumerable<FinalBlock> Blocks() => placed.ReadAll().Select(placement =>
        joinedBlocks.TryGetValue(placement.Key, out var joined) && joined != placement.Key
            ? new FinalBlock(joined, Home: placement.Key)
            : new FinalBlock(placement.Key, Home: ""));

    public void Dispose()
    {
        byName.Dispose();
        placed.Dispose();
    }

    /// <summary>An ORCID follows a change of surname. The initial must agree, or one on a stranger would carry the stranger off.</summary>
    private static string OrcidGroup(Placement placement) =>
        placement.Orcid.Length > 0 && !placement.Key.StartsWith(NameBlock.Nameless) ? placement.Orcid + placement.Key[^1] : "";

    private static string Commonest(IEnumerable<string> keys) => keys.CountBy(key => key)
        .OrderBy(key => key.Key.StartsWith(NameBlock.Nameless))
        .ThenByDescending(key => key.Value)
        .ThenBy(key => key.Key, StringComparer.Ordinal)
        .First().Key;

    /// <summary>Moves the mentions of each group to the block that most of them are in.</summary>
    private void Gather(Func<Placement, string> groupOf)
    {
        using var groups = new Sorter<Placement>(job, MemoryShare);
        using var before = placed;
        placed = new Sorter<Placement>(job, MemoryShare);
        foreach (var placement in before.Read())
        {
            var group = groupOf(placement);
            var sorter = group.Length > 0 ? groups : placed;
            sorter.Add(placement with { Group = group });
        }

        foreach (var group in groups.ReadAll().InRunsOf(placement => placement.Group))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var key = group.Count == 1 ? group[0].Key : Commonest(group.Where(placement => !placement.IsRepeat).Select(placement => placement.Key));
            group.ForEach(placement => placed.Add(placement.In(key)));
        }
    }

    /// <summary>A must-link across two blocks makes them one, so that both whole clusters are joined.</summary>
    private void JoinLinkedBlocks()
    {
        if (statedByNumber.Count == 0)
        {
            return;
        }

        var keyOf = placed.ReadAll()
            .Where(row => statedByNumber.ContainsKey(row.Number))
            .ToDictionary(row => statedByNumber[row.Number], row => row.Key);
        var keys = keyOf.Values.Distinct().ToList();
        var numbers = keys.Index().ToDictionary(key => key.Item, key => key.Index);
        var sets = new DisjointSets(keys.Count);
        foreach (var pair in plan.Pairs.All.Where(pair => pair.Link == PairLink.Must && keyOf.ContainsKey(pair.A) && keyOf.ContainsKey(pair.B)))
        {
            sets.Union(numbers[keyOf[pair.A]], numbers[keyOf[pair.B]]);
        }

        foreach (var group in sets.Groups())
        {
            var joined = Commonest(group.Select(at => keys[at]));
            foreach (var at in group)
            {
                joinedBlocks[keys[at]] = joined;
            }
        }
    }
}
