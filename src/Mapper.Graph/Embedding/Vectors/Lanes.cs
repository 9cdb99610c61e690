using System.Numerics.Tensors;
using Mapper.Jobs;

namespace Mapper.Graph.Embedding.Vectors;

/// <summary>Short names for vectorised arithmetic on rows, and for sharing rows among threads.</summary>
internal static class Lanes
{
    private const int LeastShare = 48;

    public static void Add(this Span<float> sum, ReadOnlySpan<float> values) => TensorPrimitives.Add(sum, values, sum);

    public static void AddScaled(this Span<float> sum, ReadOnlySpan<float> values, float factor) =>
        TensorPrimitives.MultiplyAdd(values, factor, sum, sum);

    public static void AddProduct(this Span<float> sum, ReadOnlySpan<float> left, ReadOnlySpan<float> right) =>
        TensorPrimitives.MultiplyAdd(left, right, sum, sum);

    /// <summary>
    /// Runs <paramref name="work"/> on ranges (first, count) that cover the rows. Its result must not depend on the ranges.
    /// </summary>
    public static void Share(Job job, int rows, Action<int, int> work)
    {
        var shares = Math.Min(job.Threads, rows / LeastShare);
        if (shares <= 1)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            work(0, rows);
            return;
        }

        Parallel.For(0, shares, job.Parallelism, share => work(Edge(share), Edge(share + 1) - Edge(share)));

        int Edge(int share) => (int)((long)rows * share / shares);
    }
}
