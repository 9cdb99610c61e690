using Mapper.Files;
using Mapper.Jobs;
using Mapper.Reports;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;
using Mapper.Triage.Provenance;

namespace Mapper;

public sealed partial class Engine
{
    /// <summary>Adds the decisions of a table: all of them or, if one row cannot be read, none.</summary>
    /// <param name="options">What to read, and where to write.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">A row cannot be read, or the decisions file cannot be written.</exception>
    public ImportDecisionsSummary ImportDecisions(ImportDecisionsOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Table);
        ArgumentException.ThrowIfNullOrEmpty(options.Decisions);
        return Run("decisions import", cancellation, job =>
        {
            var reviewer = options.Reviewer ?? Environment.UserName;
            var done = DecisionTable.Import(options.Table, DecisionFile.Named(options.Decisions), reviewer, options.Overwrite, job);
            if (done.Contested > 0)
            {
                job.Warn($"Left out {Plural.Of(done.Contested, "row that contradicts", "rows that contradict")} a decision in force; "
                    + $"--overwrite takes such rows. {string.Join("; ", done.Examples)}.");
            }

            return new ImportDecisionsSummary(done);
        });
    }

    /// <summary>Writes the decisions in force to a table.</summary>
    /// <param name="options">What to read, and where to write.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">There is no decisions file, or the table would replace a file of another kind.</exception>
    public ExportDecisionsSummary ExportDecisions(ExportDecisionsOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Table);
        ArgumentException.ThrowIfNullOrEmpty(options.Decisions);
        return Run("decisions export", cancellation, job =>
        {
            var file = DecisionFile.Named(options.Decisions);
            if (!File.Exists(file.Path))
            {
                throw new MapperException($"{file.Path} does not exist: check the path, or make a decision first.");
            }

            if (Path.GetFullPath(options.Table) == Path.GetFullPath(file.Path))
            {
                throw MapperException.Usage("The table would replace the decisions file itself: give it another name.");
            }

            if (new FileInfo(options.Table) is { Exists: true, Length: > 0 } && !DecisionTable.IsOne(options.Table, job))
            {
                throw MapperException.Usage($"{options.Table} exists and is no table of decisions: give the table another name, or remove that file.");
            }

            var rows = 0L;
            OutputStream.Replace(options.Table, stream => rows = DecisionTable.Export(file, stream));
            return new ExportDecisionsSummary(rows);
        });
    }

    /// <summary>Says where a mapping's unmapped records came from, and teaches its store Meta's merges and deletions.</summary>
    /// <param name="options">What to read, and where to write.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">There is no such mapping, or the dump is damaged.</exception>
    public ProvenanceSummary Provenance(ProvenanceOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Dumps);
        ArgumentOutOfRangeException.ThrowIfZero(options.Dumps.Count);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return Run("map", cancellation, job =>
        {
            var store = options.Store is null ? Path.Combine(options.Out, Store.DefaultName) : Store.Locate(options.Store);
            var run = new ProvenanceRun(options.Dumps, options.Out, store, new ProvenanceRules(options.Rules, job), job);
            return new ProvenanceSummary(run.Run(ReportWriter.Refresh));
        });
    }
}
