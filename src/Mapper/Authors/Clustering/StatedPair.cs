namespace Mapper.Authors.Clustering;

/// <summary>What is stated of two mentions. The numbers are stored.</summary>
internal enum PairLink : byte
{
    Cannot = 0,
    Must = 1,

    /// <summary>A reviewer has taken the first mention out of the second's cluster. It leaves alone, and moves nobody else.</summary>
    Removed = 2,
}

/// <summary>A pair with a <c>Basis</c> comes from a review, and holds only while its mentions are as they were then.</summary>
internal readonly record struct StatedPair(string A, string B, PairLink Link, string Basis = "")
{
    /// <summary>What a run's fingerprint takes from the pair. It is fixed, so that shards of different releases can be merged.</summary>
    public string FingerprintText => $"StatedPair {{ A = {A}, B = {B}, MustLink = {Link == PairLink.Must}, Basis = {Basis} }}"
        + (Link == PairLink.Removed ? " removed" : "");

    /// <summary>The same pair with the lesser id first, unless the order means something.</summary>
    public StatedPair Ordered() => Link == PairLink.Removed || string.CompareOrdinal(A, B) <= 0 ? this : this with { A = B, B = A };
}

/// <summary>A stated pair, by the positions of its mentions in their block.</summary>
internal readonly record struct BlockPair(int A, int B, PairLink Link);
