using System.IO.Hashing;

namespace Mapper.Graph.Records;

/// <summary>Tells the first of a node's facts from its repeats: a reference listed twice, or two mentions of one author.</summary>
internal sealed class DistinctFacts
{
    private const int Usual = 1024;

    private HashSet<UInt128> seen = [];

    public void StartNode()
    {
        // Clearing a set costs its capacity, which one huge node would raise for all that follow.
        if (seen.Count > Usual)
        {
            seen = [];
        }

        seen.Clear();
    }

    public bool IsFirst(PackedFact fact)
    {
        var identity = fact.LeadsToNode ? fact.Node.Key : fact.Value;
        return seen.Add(XxHash128.HashToUInt128(identity, seed: (long)fact.Kind));
    }
}
