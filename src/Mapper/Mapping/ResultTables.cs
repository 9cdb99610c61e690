using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Mapping;

/// <summary>Writes the tables of a run from its outcomes. It is the one step that must cost the whole collection.</summary>
internal static class ResultTables
{
    public static readonly string[] FileNames = [.. OutcomeTables.FileNames, ResolvedTable.FileName];

    public static void Write(Outcomes outcomes, ITables folder, Job job) => Write(outcomes, folder, job, new ResolvedTable(folder));

    /// <summary>As <see cref="Write(Outcomes, ITables, Job)"/>, without <c>resolved.csv</c>.</summary>
    public static void WriteComputed(Outcomes outcomes, ITables folder, Job job) => Write(outcomes, folder, job, resolved: null);

    private static void Write(Outcomes outcomes, ITables folder, Job job, ResolvedTable? resolved)
    {
        var tables = new OutcomeTables(folder);
        using var stage = job.Progress.Start("Writing", outcomes.Expected);
        using var relay = new EntryRelay(job, stage, resolved is null ? [Unpacking(tables.Write)] : [Unpacking(tables.Write), Unpacking(resolved.Write)]);
        foreach (var entry in outcomes.ReadEntries())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            relay.Add(entry);
        }

        relay.Finish();
        tables.Write(outcomes.Placeholders.Values);
    }

    private static Action<ReadOnlySpan<byte>> Unpacking(Action<Outcome> write)
    {
        var outcome = new Outcome();
        return entry => write(outcome.Load(entry));
    }
}
