using Mapper.Jobs;
using Mapper.Linking.Blocking;
using Mapper.Linking.Comparing;
using Mapper.Sorting;
using Mapper.Text;

namespace Mapper.Linking;

/// <summary>The profiles of a run's records on disk, by number.</summary>
internal sealed class Profiles(Job job) : IDisposable
{
    /// <summary>Items that the threads share out at a time.</summary>
    public const int Batch = 4096;

    private readonly EntryFile file = new(job);
    private long compared;

    public int Count => file.Count;

    /// <summary>How many candidate pairs <see cref="Compare"/> has seen.</summary>
    public long Compared => compared;

    public Profile this[int number] => new ProfileEntry(file[number]).Profile;

    public int Add(PreparedRecord record) => file.Add(record.Entry);

    public void Flush() => file.Flush();

    public string Id(int number) => new ProfileEntry(file[number]).Id;

    public string Citation(int number) => Titles.Clean(new ProfileEntry(file[number]).Citation).TrimEnd(' ', '|');

    /// <summary>Compares candidates in parallel, and yields in their order those that are at least doubtful.</summary>
    public IEnumerable<ComparedPair> Compare(IEnumerable<RecordPair> candidates, LinkRules rules)
    {
        const int PairsAtOnce = 256;
        foreach (var plausible in WorkPool.Select(job, candidates.Chunk(PairsAtOnce), pairs => Plausible(pairs, rules), Batch / 16))
        {
            foreach (var pair in plausible)
            {
                yield return pair;
            }
        }
    }

    public void Dispose() => file.Dispose();

    private List<ComparedPair> Plausible(RecordPair[] candidates, LinkRules rules)
    {
        Interlocked.Add(ref compared, candidates.Length);
        var plausible = new List<ComparedPair>();

        // Pairs come sorted, so one first record mostly serves several.
        Profile? held = null;
        var heldNumber = 0;
        foreach (var (first, second) in candidates)
        {
            if (held is null || heldNumber != first)
            {
                held = this[first];
                heldNumber = first;
            }

            var findings = held.Compare(this[second]);
            if (rules.IsPlausible(findings))
            {
                plausible.Add(new ComparedPair(first, second, findings, rules.IsMatch(findings) ? Doubt.None : Doubt.LowScore));
            }
        }

        return plausible;
    }
}
