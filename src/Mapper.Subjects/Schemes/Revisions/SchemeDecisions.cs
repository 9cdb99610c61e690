using System.Text.RegularExpressions;
using Mapper.Storage.Decisions;

namespace Mapper.Subjects.Schemes.Revisions;

/// <summary>
/// How reviewers' verdicts on a scheme lie in the decisions file. To accept a topic or a relation rates it correct, and adds it
/// where it is absent; to reject it removes it; to defer it changes nothing.
/// </summary>
internal static partial class SchemeDecisions
{
    public const string TopicKind = Triage.Decisions.DecisionTable.TopicKind;
    public const string RelationKind = Triage.Decisions.DecisionTable.RelationKind;

    public static Decision On(string topic, ReviewVerdict verdict) => new(TopicKind, topic, verdict);

    public static Decision On(Relation relation, ReviewVerdict verdict) => new(RelationKind, SubjectOf(relation), verdict);

    /// <summary>Such as <c>linked data &lt;broader&gt; semantic web</c>.</summary>
    public static string SubjectOf(Relation relation) => $"{relation.Subject} <{Relation.NameOf(relation.Kind)}> {relation.Object}";

    public static Relation? RelationIn(Decision decision) =>
        decision.Kind == RelationKind && Triple().Match(decision.Subject) is { Success: true } parts
            ? new Relation(parts.Groups[1].Value, Relation.KindOf(parts.Groups[2].Value)!.Value, parts.Groups[3].Value)
            : null;

    /// <summary>Oldest first, since a later choice of a preferred label overrides an earlier one.</summary>
    public static List<Decision> Current(DecisionFile file) =>
        [.. file.Since(0).Select(standing => standing.Decision).OfType<Decision>().Where(decision => decision.Kind is TopicKind or RelationKind)];

    /// <summary>The revision in a decisions file that the user named; an empty one where the path is null.</summary>
    public static Revision Load(string? path)
    {
        if (path is null)
        {
            return new Revision();
        }

        if (!File.Exists(path))
        {
            throw new MapperException($"{path} does not exist: check the path.");
        }

        return ToRevision(Current(new DecisionFile(path)));
    }

    public static Revision ToRevision(IEnumerable<Decision> decisions)
    {
        var revision = new Revision();
        foreach (var decision in decisions.Where(decision => decision.Verdict != ReviewVerdict.Defer))
        {
            if (decision.Kind == TopicKind)
            {
                revision.Topics[decision.Subject] = decision.Verdict != ReviewVerdict.Reject;
            }
            else
            {
                var relation = RelationIn(decision) ?? throw new MapperException(
                    $"The decision on {MapperException.Quote(decision.Subject)} names no relation: it should read like 'a <broader> b'.");
                revision.Relations[relation] = decision.Verdict != ReviewVerdict.Reject;
            }
        }

        return revision;
    }

    [GeneratedRegex("^(.+?) <(broader|equivalent|contributes_to|preferred)> (.+)$", RegexOptions.Singleline)]
    private static partial Regex Triple();
}
