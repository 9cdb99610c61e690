using Mapper.Nightly;
using Mapper.Nightly.Checking;

namespace Mapper;

public sealed partial class Engine
{
    /// <summary>Checks a store, the files of its last run and the decisions, and lists all the damage. It writes nothing.</summary>
    /// <param name="options">What to check.</param>
    /// <param name="cancellation">Stops the checking.</param>
    /// <exception cref="MapperException">There is no store at that path, or it cannot even be opened.</exception>
    public VerifySummary Verify(VerifyOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Run("verify", cancellation, job => new Verification(options, job).Run());
    }

    /// <summary>Forgets the history before a run. Later runs, and always the last, can still be exported, compared and rolled back to.</summary>
    /// <param name="options">The results, and how much to forget.</param>
    /// <param name="cancellation">Stops the run. The history then stands whole.</param>
    /// <exception cref="MapperException">There is no such run, or the store is busy or damaged.</exception>
    public PruneSummary Prune(PruneOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Run("prune", cancellation, job => PruneRun.Run(options, job));
    }
}
