namespace Mapper.Graph.Embedding.Triples;

/// <summary>Distinct triples with their inverses, sorted so that the answers to a query lie together.</summary>
internal sealed class TripleSet
{
    private readonly Triple[] sorted;

    public TripleSet(ReadOnlySpan<Triple> triples)
    {
        sorted = WithInverses(triples);
        Count = SortDistinct(sorted);
    }

    /// <summary>Twice the number of triples.</summary>
    public int Count { get; }

    public ReadOnlySpan<Triple> All => sorted.AsSpan(0, Count);

    public static Triple[] WithInverses(ReadOnlySpan<Triple> triples)
    {
        var both = new Triple[2 * triples.Length];
        for (var i = 0; i < triples.Length; i++)
        {
            both[2 * i] = triples[i];
            both[(2 * i) + 1] = triples[i].Inverse;
        }

        return both;
    }

    /// <summary>Sorts triples, moves one of each to the front, and returns their number.</summary>
    public static int SortDistinct(Span<Triple> triples)
    {
        triples.Sort();
        var count = 0;
        foreach (var triple in triples)
        {
            if (count == 0 || triple != triples[count - 1])
            {
                triples[count++] = triple;
            }
        }

        return count;
    }

    public bool Contains(Triple triple) => All.BinarySearch(triple) >= 0;

    /// <summary>The triples with the query's head and relation whose tails lie in a range of entities.</summary>
    public ReadOnlySpan<Triple> Answers(Triple query, int first, int count)
    {
        var found = All.BinarySearch(query with { Tail = first });
        var rest = All[(found < 0 ? ~found : found)..];
        var length = 0;
        while (length < rest.Length && rest[length].CompareTo(query with { Tail = first + count }) < 0)
        {
            length++;
        }

        return rest[..length];
    }
}
