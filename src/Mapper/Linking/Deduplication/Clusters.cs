using Mapper.Linking.Comparing;

namespace Mapper.Linking.Deduplication;

/// <summary>
/// Joins matching records into clusters, in eight bytes a record. A record that says little may match two different
/// works, so two clusters are joined only if no record of one contradicts a record of the other.
/// </summary>
internal sealed class Clusters(Profiles profiles, LinkRules rules)
{
    /// <summary>How many records of each cluster are checked against the other's.</summary>
    private const int MostChecked = 8;

    private readonly int[] parent = [.. Enumerable.Range(0, profiles.Count)];

    /// <summary>The records of a cluster form a ring.</summary>
    private readonly int[] next = [.. Enumerable.Range(0, profiles.Count)];

    /// <summary>The earliest record of this one's cluster.</summary>
    public int First(int record)
    {
        while (parent[record] != record)
        {
            // Pointing past the parent halves the path for the next search.
            parent[record] = parent[parent[record]];
            record = parent[record];
        }

        return record;
    }

    public IEnumerable<int> Members(int record)
    {
        var member = record;
        do
        {
            yield return member;
            member = next[member];
        }
        while (member != record);
    }

    public bool AreJoined(ComparedPair pair) => First(pair.First) == First(pair.Second);

    /// <summary>Joins the pair's clusters, unless they contradict each other. Give it the best pairs first.</summary>
    public bool TryJoin(ComparedPair pair)
    {
        if (Contradict(pair))
        {
            return false;
        }

        var first = First(pair.First);
        var second = First(pair.Second);
        parent[Math.Max(first, second)] = Math.Min(first, second);

        // Swapping their successors makes one ring of the two.
        (next[first], next[second]) = (next[second], next[first]);
        return true;
    }

    private bool Contradict(ComparedPair pair)
    {
        if (next[pair.First] == pair.First && next[pair.Second] == pair.Second)
        {
            return false;
        }

        var others = CheckedMembers(pair.Second).ToList();
        return CheckedMembers(pair.First).Any(profile => others.Exists(other => rules.IsContradicted(profile.Compare(other))));
    }

    private IEnumerable<Profile> CheckedMembers(int record) => Members(record).Take(MostChecked).Select(member => profiles[member]);
}
