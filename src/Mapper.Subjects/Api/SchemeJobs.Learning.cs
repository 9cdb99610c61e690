using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Learning;
using Mapper.Subjects.Learning.Klink;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Revisions;

namespace Mapper;

public static partial class SchemeJobs
{
    /// <summary>Builds a hierarchy from the keywords or concepts of documents, as <c>mapper subjects learn</c> does.</summary>
    public static LearnSchemeSummary LearnScheme(this Engine engine, LearnSchemeOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Documents);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run("subjects learn", cancellation, job => Run(options, job));
    }

    private static LearnSchemeSummary Run(LearnSchemeOptions options, Job job)
    {
        Check(options);
        using var results = new ResultFolder(options.Out, job);
        var method = LearningMethod.Of(options.Method, KlinkRules.Load(options.Rules, job));
        var revision = SchemeDecisions.Load(options.Decisions);
        if (options.Relations is not null)
        {
            revision.Read(options.Relations, job);
        }

        var sample = ReadSample(options, job);
        var corpus = sample.Build();
        var least = options.MinDocuments ?? LearningTask.UsualLeastPapers(corpus);
        var task = new LearningTask(least, options.Threshold, FixedRelations.Of(corpus, revision));
        var learnt = LearntScheme.Learn(method, task, options.Under, job);
        learnt.Write(results);

        var counts = new LearningCounts(options.Method, least, sample.Read, sample.Untagged, corpus.Papers.Count, learnt.Count());
        if (counts.Scheme.Topics == 0 && least > 1)
        {
            job.Warn($"No topic was learnt. Give more documents, or a --min-documents under {least:@MinDocuments}.");
        }

        var json = counts.ToJson();
        results.Publish(json);
        return new LearnSchemeSummary(counts, options.Out, json);
    }

    private static void Check(LearnSchemeOptions options)
    {
        if (options.MinDocuments < 1 || options.Sample < 1 || options.Threshold is not (null or (>= 0 and <= 1)))
        {
            throw MapperException.Usage("--min-documents and --sample should be at least 1, and --threshold between 0 and 1.");
        }

        if (options.Rules is not null && options.Method != HierarchyMethod.Klink)
        {
            throw MapperException.Usage("--rules needs --method klink.");
        }
    }

    private static CorpusSample ReadSample(LearnSchemeOptions options, Job job)
    {
        var reading = options.ToReadOptions("keywords");
        var works = TaggedWorks.Read(job.Mount(options.Documents, options.Records), options.From, reading, job);
        var sample = CorpusSample.Of(options.Documents, works, options.Sample, job);
        reading.CheckColumnsWereFound();
        return sample;
    }
}
