using F23.StringSimilarity;
using Mapper.Text.Names;

namespace Mapper.Authors.Blocking;

/// <summary>The paper's blocking: names are sorted, and a block ends where two neighbours are too unlike by Jaro-Winkler.</summary>
internal static class SortedNeighbourhood
{
    /// <summary>Jaro-Winkler takes quadratic time, so runaway names are compared by their start.</summary>
    private const int ComparedLength = 200;

    /// <summary>Gives each placement the first name of its block.</summary>
    /// <param name="byName">Grouped by their folded names.</param>
    /// <param name="least">The similarity that keeps two neighbours together.</param>
    public static IEnumerable<Placement> Place(IEnumerable<Placement> byName, double least)
    {
        var jaroWinkler = new JaroWinkler();
        var previous = "";
        var block = "";
        foreach (var placement in byName)
        {
            var folded = placement.Group;
            if (!PersonName.Parse(placement.Key).IsUsable || folded.Length == 0)
            {
                yield return placement.Alone();
                continue;
            }

            var name = folded[..Math.Min(folded.Length, ComparedLength)];
            var isAlike = name == previous || (previous.Length > 0 && jaroWinkler.Similarity(previous, name) >= least);
            block = isAlike ? block : name;
            previous = name;
            yield return placement.In(block);
        }
    }
}
