using Mapper.Jobs;

namespace Mapper.Subjects.Documents;

/// <summary>A document and what was made of it. One without usable text has no result.</summary>
internal readonly record struct Analysed<T>(Document Document, T? Result)
    where T : class;

/// <summary>Works through a stream of documents of any length in bounded memory.</summary>
internal static class Passages
{
    private const int SampleDocuments = 10_000;
    private const int SampleCharacters = 16_000_000;
    private const int BundleCharacters = 32_000;
    private const int BundleDocuments = 64;

    /// <summary>Analyses documents on all threads, and yields them in order.</summary>
    public static IEnumerable<Analysed<T>> Analyse<T>(IEnumerable<Document> documents, Func<Passage, T> analyse, Job job)
        where T : class
    {
        var bundles = WorkPool.Select(job, Bundles(documents), bundle => bundle.ConvertAll(AnalyseOne), batchSize: 16 * job.Threads);
        return bundles.SelectMany(results => results);

        Analysed<T> AnalyseOne(Document document)
        {
            var passage = new Passage(document);
            return new Analysed<T>(document, passage.IsUsable ? analyse(passage) : null);
        }
    }

    /// <summary>
    /// Learns from the start of a collection, or of <paramref name="corpus"/> if there is one, and then analyses the whole
    /// collection with what was learnt. It is read only once, so it may be a pipe.
    /// </summary>
    public static IEnumerable<Analysed<T>> LearnAndAnalyse<T>(
        IEnumerable<Document> documents, IEnumerable<Document>? corpus, Func<List<Document>, Func<Passage, T>> learn, Job job)
        where T : class
    {
        using var rest = documents.GetEnumerator();
        List<Document> sample;
        using (var other = corpus?.GetEnumerator())
        {
            sample = Sample(other ?? rest);
        }

        Func<Passage, T> analyse;
        using (job.Progress.Start($"Learning from {Plural.Of(sample.Count, "document")}"))
        {
            analyse = learn(sample);
        }

        foreach (var result in Analyse(Resume(corpus is null ? sample : [], rest), analyse, job))
        {
            yield return result;
        }
    }

    private static List<Document> Sample(IEnumerator<Document> documents)
    {
        var sample = new List<Document>();
        var characters = 0L;
        while (sample.Count < SampleDocuments && characters < SampleCharacters && documents.MoveNext())
        {
            sample.Add(documents.Current);
            characters += documents.Current.Length;
        }

        return sample;
    }

    private static IEnumerable<Document> Resume(List<Document> sample, IEnumerator<Document> rest)
    {
        foreach (var document in sample)
        {
            yield return document;
        }

        sample.Clear();
        while (rest.MoveNext())
        {
            yield return rest.Current;
        }
    }

    // By size rather than number, since a thousand full texts would not fit where a thousand titles do.
    private static IEnumerable<List<Document>> Bundles(IEnumerable<Document> documents)
    {
        var bundle = new List<Document>();
        var characters = 0L;
        foreach (var document in documents)
        {
            bundle.Add(document);
            characters += document.Length;
            if (characters >= BundleCharacters || bundle.Count == BundleDocuments)
            {
                yield return bundle;
                bundle = [];
                characters = 0;
            }
        }

        yield return bundle;
    }
}
