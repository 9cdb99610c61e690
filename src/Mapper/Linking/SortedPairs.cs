using Mapper.Jobs;
using Mapper.Linking.Comparing;
using Mapper.Sorting;

namespace Mapper.Linking;

/// <summary>Pairs on disk, in the order of a number that is worked out from each, and within that the best first.</summary>
internal sealed class SortedPairs(Job job, LinkRules rules, Func<ComparedPair, int> by) : IDisposable
{
    private readonly Sorter<RankedPair> sorter = new(job, memoryShare: 0.04);

    public long Count => sorter.Count;

    public void Add(ComparedPair pair)
    {
        // Entries sort upwards and hold no negative numbers, so the odds are counted down from a value that none reaches.
        var rank = (long)Math.Round((10_000 - rules.Odds(pair.Findings)) * 100);
        sorter.Add(new RankedPair(by(pair), rank, pair));
    }

    public IEnumerable<ComparedPair> Read()
    {
        foreach (var ranked in sorter.Read())
        {
            yield return ranked.Pair;
        }
    }

    /// <summary>The runs of pairs that have the same number.</summary>
    public IEnumerable<List<ComparedPair>> Groups() => Read().InRunsOf(by);

    public void Dispose() => sorter.Dispose();

    private readonly record struct RankedPair(int Group, long Rank, ComparedPair Pair) : IEntry<RankedPair>
    {
        public static RankedPair Read(ReadOnlySpan<byte> bytes)
        {
            var fields = new EntryReader(bytes);
            var group = fields.Int32();
            var rank = fields.Number();
            var pair = new ComparedPair(fields.Int32(), fields.Int32(), new Findings(fields.Fixed64()), (Doubt)fields.Byte());
            return new RankedPair(group, rank, pair);
        }

        public void Write(EntryWriter entry) =>
            entry.Number(Group).Number(Rank).Number(Pair.First).Number(Pair.Second).Fixed64(Pair.Findings.Bits).Byte((int)Pair.Doubt);
    }
}
