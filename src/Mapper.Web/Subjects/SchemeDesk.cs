using Mapper.Jobs;
using Mapper.Storage.Decisions;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Revisions;

namespace Mapper.Web.Subjects;

/// <summary>A scheme as it stands after the decisions up to one revision of their file.</summary>
internal sealed class SchemeView(long revision, IReadOnlyList<Decision> decisions, RevisedScheme revised)
{
    private readonly Dictionary<(string, string), Decision> bySubject = decisions.ToDictionary(decision => (decision.Kind, decision.Subject));

    public long Revision => revision;

    public IReadOnlyList<Decision> Decisions => decisions;

    public RevisedScheme Revised => revised;

    /// <summary>What the pages show: each set of equivalents as one topic.</summary>
    public Scheme Scheme => revised.Scheme.Folded;

    public TopicSearch Search { get; } = new(revised.Scheme);

    public Decision? On(Topic topic) => bySubject.GetValueOrDefault((SchemeDecisions.TopicKind, topic.Id));

    public Decision? On(Relation relation) => bySubject.GetValueOrDefault((SchemeDecisions.RelationKind, SchemeDecisions.SubjectOf(relation)));
}

/// <summary>Keeps a scheme in step with the decisions file, and lets no contradiction into it. The audit is of the scheme as it was read.</summary>
internal sealed class SchemeDesk
{
    private readonly Lock gate = new();
    private readonly DecisionFile file;
    private readonly ILookup<string, AuditFinding> findings;
    private readonly Dictionary<(string, string), SuspectEdge> suspects;
    private SchemeView? view;

    public SchemeDesk(Scheme given, RootGroups groups, DecisionFile file, Job job)
    {
        (Given, this.file, Audit) = (given, file, SchemeAudit.Of(given, groups, job));
        findings = Audit.Findings.ToLookup(finding => finding.Topic.Id);
        suspects = Audit.Suspects.ToDictionary(edge => (edge.Child.Id, edge.Parent.Id));
    }

    public Scheme Given { get; }

    public SchemeAudit Audit { get; }

    public SchemeView Current
    {
        get
        {
            lock (gate)
            {
                var revision = file.Revision;
                return view = view?.Revision == revision ? view : View(revision, SchemeDecisions.Current(file));
            }
        }
    }

    public IEnumerable<AuditFinding> FindingsOn(Topic topic) => findings[topic.Id];

    public SuspectEdge? Suspicion(Topic child, Topic parent) => suspects.GetValueOrDefault((child.Id, parent.Id));

    /// <summary>Records decisions as one act, unless they contradict the scheme or someone has decided the same since <paramref name="seen"/>.</summary>
    public void Decide(IReadOnlyList<Decision> decisions, long seen)
    {
        lock (gate)
        {
            var before = Current;
            if (decisions.Select(decision => file.Find(decision.Kind, decision.Subject)).Where(standing => standing.Revision > seen).ToList() is [var standing, ..])
            {
                throw MapperException.Usage($"{standing.Decision?.Reviewer ?? "Someone"} has decided this since the page was shown: reload it to see how it stands.");
            }

            var after = View(0, [.. before.Decisions.ExceptBy(decisions.Select(Key), Key), .. decisions]);
            var known = before.Revised.Problems.Count(problem => problem.IsContradiction);
            if (after.Revised.Problems.Where(problem => problem.IsContradiction).ToList() is var cycles && cycles.Count >= known && cycles.Except(before.Revised.Problems).FirstOrDefault() is { } cycle)
            {
                throw MapperException.Usage($"That would make a cycle, since {cycle.Evidence}.");
            }

            // Revising a large scheme takes a second, so the trial is kept unless another process wrote meanwhile.
            if (file.Record(decisions[0].Reviewer, decisions, seen) is { Skipped: 0 } act && act.Revision == before.Revision + 1)
            {
                view = new SchemeView(act.Revision, after.Decisions, after.Revised);
            }
        }

        static (string, string) Key(Decision decision) => (decision.Kind, decision.Subject);
    }

    private SchemeView View(long revision, List<Decision> decisions) => new(revision, decisions, RevisedScheme.Of(Given, SchemeDecisions.ToRevision(decisions)));
}
