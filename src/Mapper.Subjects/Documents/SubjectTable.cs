using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Subjects.Documents;

/// <summary>A subject given to a document, with the reason in words.</summary>
internal sealed record Subject(string Scheme, string Label, double Score, string Evidence);

/// <summary>Writes <c>subjects.csv</c>, and counts the documents that got nothing.</summary>
internal sealed class SubjectTable(ResultFolder results, Job job)
{
    public const string FileName = "subjects.csv";

    public static readonly string[] Columns = ["record_id", "scheme", "subject", "score", "evidence"];

    private readonly TableWriter table = results.Table(FileName, Columns);
    private long documents;
    private long withoutText;
    private long withoutSubject;
    private long shortened;

    /// <summary>Adds a document's subjects, best first; null says that it has no usable text.</summary>
    public void Add(Document document, IReadOnlyList<Subject>? subjects)
    {
        documents++;
        withoutText += subjects is null ? 1 : 0;
        withoutSubject += subjects is [] ? 1 : 0;
        if (document.Length > Passage.Longest && ++shortened == 1)
        {
            job.Warn($"{MapperException.Quote(document.Id)} has over {Passage.Longest:N0} characters. "
                + $"Of such a document only that many are read.");
        }

        foreach (var subject in subjects ?? [])
        {
            table.Cell(document.Id).Cell(subject.Scheme).Cell(subject.Label).Cell(subject.Score).Cell(subject.Evidence).EndRow();
        }
    }

    public SubjectCounts Count() => new(documents, withoutText, withoutSubject, shortened, table.Rows);
}
