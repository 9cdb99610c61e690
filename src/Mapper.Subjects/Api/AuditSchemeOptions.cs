using System.Text.Json.Nodes;
using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Reports;

namespace Mapper;

/// <summary>The options of <c>mapper subjects audit</c>.</summary>
/// <param name="Scheme">OpenAlex concepts or topics, CSO or SKOS.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record AuditSchemeOptions(string Scheme, string Out)
{
    /// <summary>OpenAlex Works, whose top-level labels are checked against their journals' names.</summary>
    public string? Works { get; init; }

    /// <summary>Whether parts that the manifest of <see cref="Works"/> lists may be absent.</summary>
    public bool AllowPartial { get; init; }

    /// <summary>Topics, by label or id, whose paths the report draws.</summary>
    public IReadOnlyList<string> Draw { get; init; } = [];

    /// <summary>A rule file that says which roots are related, in place of the built-in one.</summary>
    public string? Groups { get; init; }

    /// <summary>A rule file that names fields from journals' names, in place of the built-in one.</summary>
    public string? JournalRules { get; init; }
}

/// <summary>What an audit found. Equivalent topics count as one.</summary>
public sealed class AuditSchemeSummary : JobResult
{
    internal AuditSchemeSummary(SchemeAudit audit, LabelAgreement? labels, string folder, JsonObject json)
        : base(json)
    {
        ReportPath = Path.Combine(folder, AuditReport.FileName);
        Topics = audit.Scheme.Topics.Count;
        Roots = audit.Scheme.Roots.Count;
        SuspectEdges = audit.Suspects.Count;
        Findings = new OrderedDictionary<string, int>(audit.Findings.CountBy(finding => finding.Kind));
        Agreement = labels is null ? null : new JournalAgreement(labels.Total);
    }

    /// <summary>The page that sums up the audit.</summary>
    public string ReportPath { get; }

    /// <summary>The scheme's topics.</summary>
    public int Topics { get; }

    /// <summary>Those at the top.</summary>
    public int Roots { get; }

    /// <summary>The edges that are probably wrong.</summary>
    public int SuspectEdges { get; }

    /// <summary>How many findings there are of each kind that occurs, such as <c>cycle</c>, gravest first.</summary>
    public IReadOnlyDictionary<string, int> Findings { get; }

    /// <summary>Null unless Works were given.</summary>
    public JournalAgreement? Agreement { get; }
}

/// <summary>How often a work's top-level label is the field that its journal is named for.</summary>
public sealed class JournalAgreement
{
    private readonly FieldAgreement total;

    internal JournalAgreement(FieldAgreement total) => this.total = total;

    /// <summary>The works in such journals that bear any of the scheme's topics.</summary>
    public long Works => total.Works;

    /// <summary>Those whose best-scoring root is the field.</summary>
    public long Direct => total.Direct;

    /// <summary>Those for which the field wins once every topic's score is added to its roots.</summary>
    public long RolledUp => total.RolledUp;

    /// <summary>The figures as a sentence.</summary>
    public override string ToString() =>
        $"Of {Plural.Of(Works, "work")}, {Blocks.Percent(Direct, Works)} agree with their journal's field, "
        + $"and {Blocks.Percent(RolledUp, Works)} rolled up.";
}
