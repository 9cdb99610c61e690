namespace Mapper.Authors.Results;

/// <summary>The first few of a stream by some rank, the highest first; of equals, the earliest.</summary>
internal sealed class Leaders<T>(int count)
{
    private readonly List<Ranked> kept = [];

    public IEnumerable<T> Items => kept.Select(entry => entry.Item);

    public void Offer(T item, double rank)
    {
        if (kept.Count < count || rank > kept[^1].Rank)
        {
            kept.Insert(kept.FindLastIndex(entry => entry.Rank >= rank) + 1, new Ranked(item, rank));
        }

        if (kept.Count > count)
        {
            kept.RemoveAt(count);
        }
    }

    private readonly record struct Ranked(T Item, double Rank);
}
