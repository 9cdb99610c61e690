using Mapper.Jobs;
using Mapper.Subjects.Documents;

namespace Mapper;

/// <summary>The options of every job that reads documents for their subjects.</summary>
public abstract record DocumentOptions : ReadingOptions
{
    private protected DocumentOptions()
    {
    }

    /// <summary>Documents to read in place of files. <c>Documents</c> is then only their name.</summary>
    public IEnumerable<BibliographicRecord>? Records { get; init; }

    internal IEnumerable<Document> ReadDocuments(string location, Job job) => Read(job.Mount(location, Records), job);

    internal IEnumerable<Document>? ReadCorpus(string? location, Job job) => location is null ? null : Read(location, job);

    private IEnumerable<Document> Read(string location, Job job) => Document.Read(location, job, ToReadOptions("abstract"));
}
