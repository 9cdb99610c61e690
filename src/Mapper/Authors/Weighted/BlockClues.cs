using System.Runtime.InteropServices;
using Mapper.Authors.Clustering;

namespace Mapper.Authors.Weighted;

/// <summary>Numbers and weighs the clues of a block, and gives each mention the evidence of a cluster of its own.</summary>
internal sealed class BlockClues
{
    private readonly List<Clue> clues = [];
    private readonly NameBlock block;
    private readonly BlockNames names;

    /// <summary>By mention.</summary>
    private readonly int[][] held;

    public BlockClues(NameBlock block, BlockNames names, Rarity rarity)
    {
        var numbers = new Dictionary<Clue, int>();
        this.block = block;
        this.names = names;
        held = Number(block, names, numbers);
        Holders = new int[clues.Count];
        CountHolders();
        Kinds = [.. clues.Select(clue => clue.Kind)];
        Weights = [.. clues.Select((clue, number) => rarity.Weigh(clue, Holders[number], held.Length))];
        Odds = [.. Weights.Select(Math.Exp)];
        Counterparts = [.. clues.Select(clue => clue.Kind switch
        {
            ClueKind.Paper => numbers.GetValueOrDefault(clue with { Kind = ClueKind.Reference }, -1),
            ClueKind.Reference => numbers.GetValueOrDefault(clue with { Kind = ClueKind.Paper }, -1),
            _ => -1,
        })];
        Clusters = new ClusterEvidence[held.Length];
    }

    public int Count => clues.Count;

    public ClueKind[] Kinds { get; }

    /// <summary>How rare each clue is.</summary>
    public double[] Weights { get; }

    /// <summary>One in how many mentions holds each clue.</summary>
    public double[] Odds { get; }

    /// <summary>How many clusters hold each clue at present.</summary>
    public int[] Holders { get; }

    /// <summary>For a paper, the reference to it, and the other way round; -1 where the block has none.</summary>
    public int[] Counterparts { get; }

    /// <summary>By mention. Only that of a cluster's root is kept up to date.</summary>
    public ClusterEvidence[] Clusters { get; }

    public string TextOf(int clue) => clues[clue].Text;

    /// <summary>Makes each mention a cluster of its own. Call it before each clustering of the block.</summary>
    public void Restart()
    {
        CountHolders();
        for (var at = 0; at < held.Length; at++)
        {
            Clusters[at] = EvidenceOf(at, held[at]);
        }
    }

    private void CountHolders()
    {
        Array.Clear(Holders);
        foreach (var own in held)
        {
            foreach (var number in own)
            {
                Holders[number]++;
            }
        }
    }

    private int[][] Number(NameBlock block, BlockNames names, Dictionary<Clue, int> numbers)
    {
        var numbered = new int[block.Mentions.Count][];
        var found = new HashSet<Clue>();
        var own = new List<int>();
        foreach (var (at, mention) in block.Mentions.Index())
        {
            found.Clear();
            own.Clear();
            Clues.Find(mention, names.Of(at).Name, found);
            foreach (var clue in found)
            {
                if (clue.Kind <= ClueKind.Paper)
                {
                    ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, clue, out var known);
                    if (!known)
                    {
                        number = clues.Count;
                        clues.Add(clue);
                    }

                    own.Add(number);
                }
            }

            numbered[at] = [.. own];
        }

        return numbered;
    }

    private ClusterEvidence EvidenceOf(int at, int[] own)
    {
        var mention = block.Mentions[at];
        var cluster = new ClusterEvidence(mention.Orcid, mention.Year, names.NumberOf(at));
        cluster.Clues.EnsureCapacity(own.Count(clue => Holders[clue] > 1));
        foreach (var clue in own)
        {
            cluster.Mass[(int)Kinds[clue]] += Weights[clue] * Weights[clue];
            if (Kinds[clue] == ClueKind.CoauthorInFull)
            {
                cluster.Circle = cluster.Circle.Plus(new Circle(Weights[clue], 0, Weights[clue] * Weights[clue]));
            }

            if (Holders[clue] > 1 || Counterparts[clue] >= 0)
            {
                cluster.Clues[clue] = new Holding(1, at);
            }
        }

        return cluster;
    }
}
