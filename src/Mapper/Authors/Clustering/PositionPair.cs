namespace Mapper.Authors.Clustering;

/// <summary>Two of a block's mentions, clusters or names, by their positions. A cluster has that of its root.</summary>
internal readonly record struct PositionPair(int A, int B)
{
    public static PositionPair Ordered(int a, int b) => new(Math.Min(a, b), Math.Max(a, b));
}

/// <summary>Two clusters by their roots, with the score that they had when they were compared.</summary>
internal readonly record struct ScoredRoots(int A, int B, double Score);
