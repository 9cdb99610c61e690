namespace Mapper.Nightly;

/// <summary>How much of the trusted partitions a run reads to check them. It is always at least one file.</summary>
/// <param name="LeastBytes">Takes a quarter of a second, and covers a small snapshot whole.</param>
/// <param name="Share">Of the trusted bytes, if that is more.</param>
internal sealed record SampleSize(long LeastBytes = 32L << 20, double Share = 1.0 / 64)
{
    public long BytesOf(long trusted) => Math.Max(LeastBytes, (long)(trusted * Share));
}

/// <summary>How far a run believes the store and the dump.</summary>
internal sealed record ReadingPolicy
{
    /// <summary>Whether to read everything again.</summary>
    public bool Rebuild { get; init; }

    /// <summary>Whether a release may be incomplete.</summary>
    public bool AllowPartial { get; init; }

    public SampleSize Sample { get; init; } = new();
}
