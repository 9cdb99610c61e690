using System.Text.Json.Nodes;
using Mapper.Subjects.Documents;

namespace Mapper;

/// <summary>What came of giving documents subjects. <see cref="SubjectJobs.ReadSubjects"/> lists the subjects themselves.</summary>
public abstract class AssignmentSummary : JobResult
{
    private readonly SubjectCounts counts;

    private protected AssignmentSummary(SubjectCounts counts, string folder, JsonObject json)
        : base(json)
    {
        this.counts = counts;
        TablePath = Path.Combine(folder, SubjectTable.FileName);
    }

    /// <summary>The table of subjects, <c>subjects.csv</c>.</summary>
    public string TablePath { get; }

    /// <summary>The documents that were read.</summary>
    public long Documents => counts.Documents;

    /// <summary>Those that got a subject.</summary>
    public long WithSubjects => counts.WithSubjects;

    /// <summary>Those that had no usable text.</summary>
    public long WithoutText => counts.WithoutText;

    /// <summary>The subjects given, over all documents.</summary>
    public long Subjects => counts.Subjects;
}

/// <summary>A subject that a document was given.</summary>
public sealed class AssignedSubject
{
    private readonly Subject subject;

    internal AssignedSubject(string recordId, Subject subject)
    {
        RecordId = recordId;
        this.subject = subject;
    }

    /// <summary>The document's ID.</summary>
    public string RecordId { get; }

    /// <summary><c>keywords</c>, <c>field</c>, <c>ddc</c>, <c>fast</c>, or the name of the scheme that it was tagged from.</summary>
    public string Scheme => subject.Scheme;

    /// <summary>The keyword, the class number, or the label of the topic or field.</summary>
    public string Label => subject.Label;

    /// <summary>From 0 to 1; the higher, the surer.</summary>
    public double Score => subject.Score;

    /// <summary>The reason for it, in words.</summary>
    public string Evidence => subject.Evidence;
}
