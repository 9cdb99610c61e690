using Mapper.Authors.Clustering;
using Mapper.Sorting;
using Mapper.Text;

namespace Mapper.Authors.Blocking;

/// <summary>Cuts a block into pieces of a given number of entities, as the paper does at 500.</summary>
internal static class BlockCap
{
    /// <summary>Like names stay together, and neither an author id nor a must-link is ever cut.</summary>
    public static IEnumerable<NameBlock> Cut(NameBlock block, int? cap, StatedPairs pairs)
    {
        if (cap is not { } most || block.Mentions.Count <= most)
        {
            return [block];
        }

        var entities = new DisjointSets(block.Mentions.Count);
        var firstOfAuthor = new Dictionary<string, int>();
        foreach (var (at, mention) in block.Mentions.Index())
        {
            if (mention.AuthorId.Length > 0 && !firstOfAuthor.TryAdd(mention.AuthorId, at))
            {
                entities.Union(firstOfAuthor[mention.AuthorId], at);
            }
        }

        foreach (var (a, b, _) in pairs.Within(block).Where(pair => pair.Link == PairLink.Must))
        {
            entities.Union(a, b);
        }

        var pieces = entities.Groups()
            .OrderBy(entity => Titles.Fold(block.Mentions[entity[0]].Name), StringComparer.Ordinal)
            .Chunk(most)
            .ToList();
        return pieces.Count == 1 ? [block] : pieces.Select((piece, at) => PieceOf(block, piece, at + 1));
    }

    private static NameBlock PieceOf(NameBlock block, int[][] entities, int number)
    {
        var members = entities.SelectMany(entity => entity).Order();
        return new NameBlock(block.Key, [.. members.Select(member => block.Mentions[member])]) { Piece = number };
    }
}
