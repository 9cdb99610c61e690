using F23.StringSimilarity;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Text;

namespace Mapper.Authors.Blocking;

/// <summary>
/// The sorted neighbourhood of the default blocking, which finds mistyped surnames. Names are sorted by given name and surname,
/// and again with the surname backwards, and Jaro-Winkler compares each with the one before.
/// </summary>
internal sealed class SurnameNeighbours(Job job) : IDisposable
{
    private const double LeastSimilarity = 0.95;
    private const int ShortestSurname = 6;
    private const int LongestSurname = 40;

    private readonly Sorter<SortedName> names = new(job, memoryShare: 0.04);

    /// <summary>Whether two surnames differ by no more than a slip.</summary>
    public static bool AreNear(string a, string b) =>
        a != b && IsComparable(a) && IsComparable(b) && Similarity.EditDistance(a, b, 2) <= 2
        && (new JaroWinkler().Similarity(a, b) >= LeastSimilarity || new JaroWinkler().Similarity(Backwards(a), Backwards(b)) >= LeastSimilarity);

    /// <summary>Takes the likeliest reading of a name.</summary>
    public void Add(BlockCandidate name)
    {
        if (name.Given.Length > 0 && IsComparable(name.Surname))
        {
            names.Add(new SortedName($"{name.Given} >", name.Surname, name));
            names.Add(new SortedName($"{name.Given} <", Backwards(name.Surname), name));
        }
    }

    /// <summary>For each two neighbours that are alike, the block of the commoner as a candidate for the rarer.</summary>
    public IEnumerable<BlockCandidate> Candidates()
    {
        List<SortedName>? previous = null;
        foreach (var run in names.ReadAll().InRunsOf(name => name.Given + name.Surname))
        {
            if (previous?[0].Given == run[0].Given && AreNear(previous[0].Name.Surname, run[0].Name.Surname))
            {
                var order = previous.Sum(name => name.Name.Weight).CompareTo(run.Sum(name => name.Name.Weight));
                var isFirstCommoner = order > 0 || (order == 0 && string.CompareOrdinal(previous[0].Name.Key, run[0].Name.Key) < 0);
                var block = (isFirstCommoner ? previous : run)[0].Name.Key;
                foreach (var rarer in (isFirstCommoner ? run : previous).Where(name => name.Name.Key != block))
                {
                    yield return rarer.Name with { Key = block, Ground = Ground.Neighbour };
                }
            }

            previous = run;
        }
    }

    public void Dispose() => names.Dispose();

    private static bool IsComparable(string surname) => surname.Length is >= ShortestSurname and <= LongestSurname;

    private static string Backwards(string text) => string.Concat(text.Reverse());

    private sealed record SortedName(string Given, string Surname, BlockCandidate Name) : IEntry<SortedName>
    {
        public static SortedName Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            return new SortedName(entry.Key(), entry.Key(), BlockCandidate.Read(entry.Rest));
        }

        public void Write(EntryWriter entry) => Name.Write(entry.Key(Given).Key(Surname));
    }
}
