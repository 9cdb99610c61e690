using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Audit;

/// <summary>Something wrong or doubtful about a topic.</summary>
internal sealed record AuditFinding(Topic Topic, string Kind, string Evidence);

/// <summary>A kind of finding, with its name in tables and what it means.</summary>
internal sealed record FindingKind(string Name, string Meaning);

/// <summary>The checks that are made of each topic.</summary>
internal static class Checks
{
    private const int MostNamed = 8;

    /// <summary>Every kind, gravest first, with what it means.</summary>
    public static IReadOnlyList<FindingKind> Kinds { get; } =
    [
        new("cycle", "The topic lies above itself."),
        new("dangling_parent", "It names a parent that the scheme does not have."),
        new("dangling_relation", "It has another relation to a topic that the scheme does not have."),
        new("orphan", "No chain of parents leads from it to a root."),
        new("level_order", "A parent's stated level is not above its own."),
        new("ancestors_disagree", "Its listed ancestors are not those that its parents lead to."),
        new("likely_error", "Its roots are unrelated and its paths imbalanced, which mostly means a wrong edge above it."),
        new("likely_ambiguous", "Its roots are unrelated, and its paths balanced and convergent, as when a term above it has two senses."),
        new("shared_word", "A parent seems to be tied to it only by a word in both labels."),
        new("disambiguation_page", "It stands for a disambiguation page, and so for no one thing."),
        new("needless_qualifier", "Its label has a qualifier, though no other topic bears the same term."),
    ];

    public static IEnumerable<AuditFinding> OfCycles(Strata strata) => strata.Cycles.SelectMany(cycle => cycle.Select(topic =>
        new AuditFinding(topic, "cycle", cycle.Count == 1 ? "it is its own parent" : $"in a cycle of {cycle.Count:N0} topics: {Name(cycle)}")));

    public static IEnumerable<AuditFinding> OfDangling(Scheme scheme) =>
        from relation in scheme.Dangling
        let topic = scheme.Find(relation.Subject)
        where topic is not null
        let kind = relation.Kind == RelationKind.Broader ? "dangling_parent" : "dangling_relation"
        select new AuditFinding(topic, kind, $"{relation.Object} is not in the scheme");

    public static IEnumerable<AuditFinding> OfLabels(Scheme scheme)
    {
        var bearers = scheme.Topics.CountBy(topic => Labels.Split(topic.Label).Term, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var topic in scheme.Topics)
        {
            var (term, qualifier) = Labels.Split(topic.Label);
            if (qualifier.Equals("disambiguation", StringComparison.OrdinalIgnoreCase))
            {
                yield return new AuditFinding(topic, "disambiguation_page", "its label says so");
            }
            else if (topic.Facts.Description.Contains("disambiguation page", StringComparison.OrdinalIgnoreCase))
            {
                yield return new AuditFinding(topic, "disambiguation_page", "its description says so");
            }

            if (qualifier.Length > 0 && bearers[term] == 1 && !Abbreviates(qualifier, term) && !Abbreviates(term, qualifier))
            {
                yield return new AuditFinding(topic, "needless_qualifier", $"no other topic is called {term}");
            }
        }
    }

    public static IEnumerable<AuditFinding> OfPlace(TopicProfile profile, Scheme scheme)
    {
        var topic = profile.Topic;
        if (profile.Paths.Count == 0)
        {
            yield return new AuditFinding(topic, "orphan", topic.Parents.Count == 0 ? "it has no parent" : "none of its parents leads to a root");
        }

        foreach (var parent in topic.Parents.Where(parent => topic.Facts.Level is { } level && (level == 0 || parent.Facts.Level >= level)))
        {
            var parentLevel = parent.Facts.Level is { } above ? $" on level {above}" : "";
            yield return new AuditFinding(topic, "level_order", $"it is on level {topic.Facts.Level}, under {parent}{parentLevel}");
        }

        if (Disagreement(topic, scheme) is { } difference)
        {
            yield return new AuditFinding(topic, "ancestors_disagree", difference);
        }

        if (profile is { RootsAreRelated: false, Balance: TopicProfile.Imbalanced })
        {
            yield return new AuditFinding(topic, "likely_error", $"paths: {Name(profile.Paths.Select(from => $"{from.Count:0} from {from.Root}"))}");
        }
        else if (profile is { RootsAreRelated: false, Balance: TopicProfile.Balanced, Convergence: > 1, Paths.Count: > 1 })
        {
            yield return new AuditFinding(
                topic, "likely_ambiguous", $"the paths from {Name(profile.Roots)} share their last {profile.Convergence} topics");
        }
    }

    /// <summary>The first few, for a sentence.</summary>
    public static string Name<T>(IEnumerable<T> items)
    {
        var first = items.Take(MostNamed + 1).ToList();
        return first.Count > MostNamed ? $"{string.Join(", ", first[..MostNamed])} and more" : string.Join(", ", first);
    }

    private static string? Disagreement(Topic topic, Scheme scheme)
    {
        if (topic.Facts.Ancestors is not { } listed)
        {
            return null;
        }

        // Far more ancestors than are listed already prove the point, however deep the scheme.
        var reached = topic.Ancestors().Take(listed.Count + 1000).ToList();
        if (reached.Count == listed.Count && reached.TrueForAll(above => listed.Contains(above.Id)))
        {
            return null;
        }

        var known = listed.Select(scheme.Find).OfType<Topic>().ToList();
        var parts = new List<string>();
        AddPart("listed but not reached", known.Except(reached));
        AddPart("reached but not listed", reached.Except(known));
        AddPart("listed but not in the scheme", listed.Where(id => scheme.Find(id) is null));
        return parts.Count > 0 ? string.Join("; ", parts) : null;

        void AddPart(string heading, IEnumerable<object> ancestors)
        {
            if (ancestors.Any())
            {
                parts.Add($"{heading}: {Name(ancestors)}");
            }
        }
    }

    // "Support vector machine (SVM)" tells no senses apart, so it is no qualifier.
    private static bool Abbreviates(string brief, string full)
    {
        var words = full.Split([' ', '-'], StringSplitOptions.RemoveEmptyEntries);
        if (brief.Length > 8 || brief.Contains(' ') || words.Length < 2)
        {
            return false;
        }

        var initialsUsed = words.Count(word => brief.Contains(word[0], StringComparison.OrdinalIgnoreCase));
        return initialsUsed >= Math.Max(2, brief.Length - 2) && char.ToLowerInvariant(brief[0]) == char.ToLowerInvariant(full[0]);
    }
}
