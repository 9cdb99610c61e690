using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly.Checking;

internal static class ViewDigest
{
    /// <summary>The <see cref="RowDigest"/> of a query that may be long, with progress.</summary>
    public static string Of(Store store, Job job, string sql, params ReadOnlySpan<object?> values)
    {
        using var stage = job.Progress.Start("Reading SQL rows", unit: "rows");
        using var rows = store.Database.Query(sql, values);
        var digest = new RowDigest();
        for (; rows.Step(); stage.Advance())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            digest.Add(rows);
        }

        return digest.Value;
    }
}
