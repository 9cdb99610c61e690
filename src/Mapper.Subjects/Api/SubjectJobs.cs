using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Fields;
using Mapper.Subjects.Keywords;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Subjects.Shelving;
using Mapper.Subjects.Storage;
using Mapper.Subjects.Tagging;

namespace Mapper;

/// <summary>The jobs that give documents subjects. Each throws <see cref="MapperException"/> for a wrong option or a bad input.</summary>
public static partial class SubjectJobs
{
    // The jobs that write subjects.csv replace each other's results whole, so they go by one name and may share a folder.
    private const string Assigning = "subjects";

    /// <summary>The subjects in a result folder, by document and the best first. They are read as they are asked for.</summary>
    /// <exception cref="MapperException">The folder holds no such results, or they are damaged.</exception>
    public static IEnumerable<AssignedSubject> ReadSubjects(string results) =>
        ResultRows.Read(Path.Combine(results, SubjectTable.FileName), SubjectTable.Columns).Select(
            row => new AssignedSubject(row["record_id"], new Subject(row["scheme"], row["subject"], row.Number("score"), row["evidence"])));

    /// <summary>Picks each document's key phrases, as <c>mapper subjects keywords</c> does.</summary>
    public static FindKeywordsSummary FindKeywords(
        this Engine engine, FindKeywordsOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Documents);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run(Assigning, cancellation, job => Run(options, job));
    }

    /// <summary>Gives documents the topics of a scheme, as <c>mapper subjects tag</c> does.</summary>
    public static TagSummary Tag(this Engine engine, TagOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Documents);
        ArgumentException.ThrowIfNullOrEmpty(options.Scheme);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run(Assigning, cancellation, job => Run(options, job));
    }

    /// <summary>Gives each document a field of study, as <c>mapper subjects classify</c> does.</summary>
    public static ClassifySummary Classify(this Engine engine, ClassifyOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Documents);
        ArgumentException.ThrowIfNullOrEmpty(options.Model);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run(Assigning, cancellation, job => Run(options, job));
    }

    /// <summary>Gives documents DDC classes and FAST headings from a catalogue, as <c>mapper subjects shelve</c> does.</summary>
    public static ShelveSummary Shelve(this Engine engine, ShelveOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Documents);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run(Assigning, cancellation, job => Run(options, job));
    }

    private static FindKeywordsSummary Run(FindKeywordsOptions options, Job job)
    {
        CheckAtLeast(1, options.Top, "--top");
        using var results = new ResultFolder(options.Out, job);
        var rules = KeywordRules.Load(options.Rules, job);
        var documents = options.ReadDocuments(options.Documents, job);
        var counts = KeywordFinder.Run(documents, options.ReadCorpus(options.Corpus, job), rules, options.Top, results, job);
        var json = counts.ToJson("keywords");
        results.Publish(json);
        return new FindKeywordsSummary(counts, options.Out, json);
    }

    private static TagSummary Run(TagOptions options, Job job)
    {
        using var results = new ResultFolder(options.Out, job);
        var rules = TaggingRules.Load(options.Rules, job);
        var tagger = new Tagger(SchemeFile.Read(options.Scheme, job), rules, options.Broader);
        var documents = options.ReadDocuments(options.Documents, job);
        var counts = tagger.Run(documents, options.ReadCorpus(options.Corpus, job), options.By, results, job);
        var json = counts.ToJson();
        results.Publish(json);
        return new TagSummary(counts, options.Out, json);
    }

    private static ClassifySummary Run(ClassifyOptions options, Job job)
    {
        CheckAtLeast(1, options.Top, "--top");
        using var results = new ResultFolder(options.Out, job);
        var model = ModelFile.Read(options.Model, job);
        var counts = model.Run(options.ReadDocuments(options.Documents, job), options.Top, results, job);
        var json = counts.ToJson();
        results.Publish(json);
        return new ClassifySummary(counts, options.Out, json);
    }

    private static ShelveSummary Run(ShelveOptions options, Job job)
    {
        if (options.Catalogue is null && options.Index is null)
        {
            throw MapperException.Usage("Give --catalogue, or the --index that an earlier run made of it.");
        }

        using var results = new ResultFolder(options.Out, job);
        var scheme = options.Scheme is null ? null : SchemeFile.Read(options.Scheme, job);
        using var catalogue = CatalogueIndex.Open(options.Catalogue, options.Index ?? Path.Combine(options.Out, "catalogue.db"), job);
        var counts = new Shelver(catalogue, scheme).Run(options.ReadDocuments(options.Documents, job), results, job);
        var json = counts.ToJson();
        results.Publish(json);
        return new ShelveSummary(counts, options.Out, json);
    }

    private static void CheckAtLeast(int least, int value, string flag)
    {
        if (value < least)
        {
            throw MapperException.Usage($"{flag} should be at least {least}.");
        }
    }
}
