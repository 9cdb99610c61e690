using Mapper.Jobs;
using Mapper.Linking.Comparing;
using Mapper.Sorting;

namespace Mapper.Linking;

/// <summary>Pairs on disk, in the order of a number that is worked out from each, and within that the best first.</summary>
internal sealed class SortedPairs(Job job, LinkRules rules, Func<Pair, int> by) : IDisposable
{
    private readonly ExternalSorter sorter = new(job, memoryShare: 0.04);
    private readonly EntryWriter entry = new();

    public long Count => sorter.Count;

    public void Add(Pair pair)
    {
        var rank = (long)Math.Round((10_000 - rules.Odds(pair.Findings)) * 100);
        sorter.Add(entry.Clear().Number(by(pair)).Number(rank).Number(pair.First).Number(pair.Second).Fixed64(pair.Findings.Bits).Byte((int)pair.Doubt));
    }

    public IEnumerable<Pair> Read()
    {
        for (var cursor = sorter.Read(); cursor.MoveNext();)
        {
            var fields = new EntryReader(cursor.Current);
            fields.Number();
            fields.Number();
            yield return new Pair(fields.Int32(), fields.Int32(), new Findings(fields.Fixed64()), (Doubt)fields.Byte());
        }
    }

    /// <summary>The runs of pairs that have the same number.</summary>
    public IEnumerable<List<Pair>> Groups() => Read().InRunsOf(by);

    public void Dispose() => sorter.Dispose();
}
