using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Clustering;

/// <summary>The must-link and cannot-link pairs that a user or the review app has stated.</summary>
internal sealed class StatedPairs
{
    public static readonly StatedPairs None = new([]);

    private readonly ILookup<string, StatedPair> byFirst;

    public StatedPairs(IEnumerable<StatedPair> pairs)
    {
        All = [.. pairs.Select(pair => pair.Ordered()).Distinct()
            .OrderBy(pair => pair.A, StringComparer.Ordinal).ThenBy(pair => pair.B, StringComparer.Ordinal)];
        byFirst = All.ToLookup(pair => pair.A);
    }

    public IReadOnlyList<StatedPair> All { get; }

    /// <summary>Reads <c>mention_a,mention_b,link</c>. A row whose link is empty is still undecided.</summary>
    public static StatedPairs Read(string location, Job job)
    {
        var rows = new List<Row>();
        foreach (var file in Inputs.Read(location, job))
        {
            using var table = TableReader.Open(file, "mention_a", "mention_b", "link");
            var a = table.Find("mention_a");
            var b = table.Find("mention_b");
            var link = table.Find("link");
            while (table.Read())
            {
                if (table[link].Length == 0)
                {
                    continue;
                }

                var stated = TableLayout.NormalName(table[link]) switch
                {
                    "must_link" or "must" => PairLink.Must,
                    "cannot_link" or "cannot" => PairLink.Cannot,
                    _ => throw file.Error(table.Line, $"the link {MapperException.Quote(table[link])} should be must-link or cannot-link"),
                };
                if (table[a].Length == 0 || table[b].Length == 0)
                {
                    throw file.Error(table.Line, "a pair needs two mention ids");
                }

                rows.Add(new Row(new StatedPair(table[a], table[b], stated), $"{file.Name}, line {table.Line}"));
            }
        }

        RefuseContradictions(rows);
        return new StatedPairs(rows.Select(row => row.Pair));
    }

    /// <summary>The pairs that lie wholly in a block, by position.</summary>
    public List<BlockPair> Within(NameBlock block)
    {
        if (All.Count == 0 || !block.Mentions.Any(mention => byFirst.Contains(mention.Id)))
        {
            return [];
        }

        var positions = block.Mentions.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        return [.. block.Mentions.SelectMany(mention => byFirst[mention.Id]).Where(pair => positions.ContainsKey(pair.B))
            .Where(pair => ReviewedPairs.Holds(pair, block.Mentions[positions[pair.A]], block.Mentions[positions[pair.B]]))
            .Select(pair => new BlockPair(positions[pair.A], positions[pair.B], pair.Link))];
    }

    /// <summary>The cannot-link pairs that must-link pairs join.</summary>
    public static IEnumerable<StatedPair> Contradicted(IReadOnlyList<StatedPair> pairs)
    {
        var numbers = pairs.SelectMany(pair => new[] { pair.A, pair.B }).Distinct().Index().ToDictionary(id => id.Item, id => id.Index);
        var linked = new DisjointSets(numbers.Count);
        foreach (var pair in pairs.Where(pair => pair.Link == PairLink.Must))
        {
            linked.Union(numbers[pair.A], numbers[pair.B]);
        }

        return pairs.Where(pair => pair.Link == PairLink.Cannot && linked.Find(numbers[pair.A]) == linked.Find(numbers[pair.B]));
    }

    private static void RefuseContradictions(List<Row> rows)
    {
        foreach (var pair in Contradicted(rows.ConvertAll(row => row.Pair)))
        {
            var place = rows.First(row => row.Pair == pair).Place;
            var join = rows.Find(row => row.Pair.Link == PairLink.Must && (row.Pair.A == pair.A || row.Pair.B == pair.A));
            var cause = join is null
                ? "which is the same mention."
                : $"because must-link pairs join them, starting at {join.Place}. Remove one of the rows.";
            throw new MapperException($"{place}: {MapperException.Quote(pair.A)} cannot be kept from {MapperException.Quote(pair.B)}, {cause}");
        }
    }

    private sealed record Row(StatedPair Pair, string Place);
}
