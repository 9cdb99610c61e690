using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>What <c>--rebuild</c> mends that reading the dumps again cannot.</summary>
internal static class Repair
{
    public static void BeforeRebuild(Store store, Job job)
    {
        foreach (var run in store.Runs.ForgetDamagedSummaries())
        {
            job.Warn($"The summary of run {run.Id:@Run} is damaged, and its counts are given up. Its links and changes stay.");
        }
    }
}
