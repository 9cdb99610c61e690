using Mapper.Jobs;

namespace Mapper.Subjects.Documents;

/// <summary>Works through a stream of documents of any length in bounded memory.</summary>
internal static class Passages
{
    private const int SampleDocuments = 10_000;
    private const int SampleCharacters = 16_000_000;
    private const int BundleCharacters = 32_000;
    private const int BundleDocuments = 64;

    /// <summary>Analyses documents on all threads, and yields them in order. One without usable text has no result.</summary>
    public static IEnumerable<(Document Document, T? Result)> Analyse<T>(IEnumerable<Document> documents, Func<Passage, T> analyse, Job job)
        where T : class
    {
        (Document, T?) One(Document document) => (document, new Passage(document) is { IsUsable: true } passage ? analyse(passage) : null);
        return WorkPool.Select(job, Bundles(documents), bundle => bundle.ConvertAll(One), batchSize: 16 * job.Threads).SelectMany(results => results);
    }

    /// <summary>
    /// Learns from the start of a collection, or of <paramref name="corpus"/> if there is one, and then analyses the whole
    /// collection with what was learnt. It is read only once, so it may be a pipe.
    /// </summary>
    public static IEnumerable<(Document Document, T? Result)> LearnAndAnalyse<T>(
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
        for (long characters = 0; sample.Count < SampleDocuments && characters < SampleCharacters && documents.MoveNext(); characters += sample[^1].Length)
        {
            sample.Add(documents.Current);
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
        var (bundle, characters) = (new List<Document>(), 0L);
        foreach (var document in documents)
        {
            bundle.Add(document);
            if ((characters += document.Length) >= BundleCharacters || bundle.Count == BundleDocuments)
            {
                yield return bundle;
                (bundle, characters) = ([], 0);
            }
        }

        yield return bundle;
    }
}
