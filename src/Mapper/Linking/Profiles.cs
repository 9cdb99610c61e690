using Mapper.Jobs;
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

    public int Count => file.Count;

    /// <summary>How many candidate pairs <see cref="Compare"/> has seen.</summary>
    public long Compared { get; private set; }

    public Profile this[int number]
    {
        get
        {
            var entry = new EntryReader(file[number]);
            entry.Block();
            return Profile.Read(ref entry);
        }
    }

    public int Add(Prepared record) => file.Add(record.Entry);

    public void Flush() => file.Flush();

    public string Id(int number)
    {
        var entry = new EntryReader(file[number]);
        entry.Block();
        return entry.Text();
    }

    public string Citation(int number) => Titles.Clean(new EntryReader(file[number]).Text()).TrimEnd(' ', '|');

    /// <summary>Compares candidates in parallel, and yields in their order those that are at least doubtful.</summary>
    public IEnumerable<Pair> Compare(IEnumerable<(int First, int Second)> candidates, LinkRules rules)
    {
        const int Run = 256;
        foreach (var (count, plausible) in WorkPool.Select(job, candidates.Chunk(Run), run => (run.Length, Plausible(run, rules)), Batch / 16))
        {
            Compared += count;
            foreach (var pair in plausible)
            {
                yield return pair;
            }
        }
    }

    public void Dispose() => file.Dispose();

    private List<Pair> Plausible((int First, int Second)[] candidates, LinkRules rules)
    {
        var plausible = new List<Pair>();
        (int Number, Profile? Profile) held = (-1, null);
        foreach (var (first, second) in candidates)
        {
            held = held.Number == first ? held : (first, this[first]);
            if (held.Profile!.Compare(this[second]) is var findings && rules.IsPlausible(findings))
            {
                plausible.Add(new Pair(first, second, findings, rules.IsMatch(findings) ? Doubt.None : Doubt.LowScore));
            }
        }

        return plausible;
    }
}
