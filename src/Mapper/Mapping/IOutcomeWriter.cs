namespace Mapper.Mapping;

/// <summary>Makes a result file from the outcomes of a run.</summary>
internal interface IOutcomeWriter
{
    /// <summary>Where no writer does, a night without change does not read them.</summary>
    bool NeedsOutcomes => true;

    /// <summary>Takes each source record's outcome, in the order of their IDs. It is valid only during the call.</summary>
    void Write(Outcome outcome);

    /// <summary>Runs after the last outcome, and returns the summary with its own counts added.</summary>
    RunSummary Finish(RunSummary summary);
}

/// <summary>Stands in for a writer whose file can stay as the last run wrote it.</summary>
internal sealed class KeptFile(Func<RunSummary, RunSummary> addLastCounts) : IOutcomeWriter
{
    public bool NeedsOutcomes => false;

    public void Write(Outcome outcome)
    {
    }

    public RunSummary Finish(RunSummary summary) => addLastCounts(summary);
}
