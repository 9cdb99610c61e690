using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Alignment;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Reports;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Subjects.Schemes.Revisions;

namespace Mapper;

/// <summary>The jobs on subject schemes. Each throws <see cref="MapperException"/> for a wrong option or a bad input.</summary>
public static partial class SchemeJobs
{
    /// <summary>Finds the faults of a scheme's hierarchy and ranks its suspect edges, as <c>mapper subjects audit</c> does.</summary>
    public static AuditSchemeSummary AuditScheme(this Engine engine, AuditSchemeOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Scheme);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run("subjects audit", cancellation, job => Run(options, job));
    }

    /// <summary>Maps one scheme to another as SSSOM, as <c>mapper subjects align</c> does.</summary>
    public static AlignSchemesSummary AlignSchemes(
        this Engine engine, AlignSchemesOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Source);
        ArgumentException.ThrowIfNullOrEmpty(options.Target);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run("subjects align", cancellation, job => Run(options, job));
    }

    /// <summary>Writes a scheme as SKOS and CSO's CSV, with any decisions applied, as <c>mapper subjects export</c> does.</summary>
    public static ExportSchemeSummary ExportScheme(
        this Engine engine, ExportSchemeOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Scheme);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run("subjects export", cancellation, job => Run(options, job));
    }

    private static AuditSchemeSummary Run(AuditSchemeOptions options, Job job)
    {
        if (options.JournalRules is not null && options.Works is null)
        {
            throw MapperException.Usage("--journal-rules needs --works.");
        }

        using var results = new ResultFolder(options.Out, job);
        var groups = RootGroups.Load(options.Groups, job);
        var journals = JournalFields.Load(options.JournalRules, job);
        var scheme = SchemeFile.Read(options.Scheme, job);
        var drawn = options.Draw.Select(name => TopicToDraw(name, scheme)).ToList();

        var audit = SchemeAudit.Of(scheme, groups, job);
        LabelAgreement? labels = null;
        if (options.Works is not null)
        {
            var works = TaggedWorks.Read(options.Works, source: null, new ReadOptions { AllowPartial = options.AllowPartial }, job);
            labels = LabelAgreement.Measure(audit, works, journals, job);
        }

        AuditTables.Write(audit, labels, results);
        results.WriteText(AuditReport.FileName, new AuditReport(audit, labels).ToPage(drawn).Offline());
        var json = AuditJson.Of(audit, labels);
        results.Publish(json);
        return new AuditSchemeSummary(audit, labels, options.Out, json);
    }

    private static AlignSchemesSummary Run(AlignSchemesOptions options, Job job)
    {
        if (options.Threshold is not (>= 0 and <= 1))
        {
            throw MapperException.Usage("--threshold should be between 0 and 1.");
        }

        using var results = new ResultFolder(options.Out, job);
        var source = SchemeFile.Read(options.Source, job).Folded;
        var target = SchemeFile.Read(options.Target, job).Folded;
        var matches = Aligner.Align(source, target, options.Threshold, job);
        SssomFile.Write(matches, source, target, results.Create(SssomFile.Name));
        var counts = AlignmentCounts.Of(matches, source, target);
        var json = counts.ToJson();
        results.Publish(json);
        return new AlignSchemesSummary(counts, options.Out, json);
    }

    private static ExportSchemeSummary Run(ExportSchemeOptions options, Job job)
    {
        using var results = new ResultFolder(options.Out, job);
        var revision = SchemeDecisions.Load(options.Decisions);
        var revised = RevisedScheme.Of(SchemeFile.Read(options.Scheme, job), revision);
        var table = results.Table("consistency.csv", "id", "problem", "evidence");
        foreach (var problem in revised.Problems)
        {
            if (problem.IsContradiction)
            {
                throw new MapperException(
                    $"The decisions in {options.Decisions} make a cycle, since {problem.Evidence}. Reject one of its relations first.");
            }

            table.Row(problem.Topic, problem.Kind, problem.Evidence);
            job.Warn($"The new version has loose ends: see {Path.Combine(options.Out, "consistency.csv")}.");
        }

        SchemeOutput.Write(revised.Scheme, results, options.Release);
        var counts = new RevisionCounts(revised.Scheme.Name, revised.Scheme.Topics.Count, revision.Count, revised.Problems.Count);
        var json = counts.ToJson();
        results.Publish(json);
        return new ExportSchemeSummary(counts, options.Out, json);
    }

    private static Topic TopicToDraw(string name, Scheme scheme) => new TopicSearch(scheme).Named(name)
        ?? throw MapperException.Usage($"--draw {MapperException.Quote(name)} is no topic of {scheme.Name}.");
}
