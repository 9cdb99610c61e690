namespace Mapper.Authors.Results;

/// <summary>The first few of a stream by some rank, the highest first; of equals, the earliest.</summary>
internal sealed class Leaders<T>(int count)
{
    private readonly List<(T Item, double Rank)> kept = [];

    public IEnumerable<T> Items => kept.Select(entry => entry.Item);

    public void Offer(T item, double rank)
    {
        if (kept.Count < count || rank > kept[^1].Rank)
        {
            kept.Insert(kept.FindLastIndex(entry => entry.Rank >= rank) + 1, (item, rank));
            kept.RemoveRange(Math.Min(count, kept.Count), Math.Max(0, kept.Count - count));
        }
    }
}
