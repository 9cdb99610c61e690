namespace Mapper.Subjects.Schemes.Formats;

/// <summary>One RDF triple, whose object is a URI or else text.</summary>
internal readonly record struct RdfStatement(string Subject, string Predicate, string Object, bool IsText = false);

/// <summary>Says what a scheme holds in the terms of SKOS or of CSO.</summary>
internal static class SchemeStatements
{
    public const string Skos = "http://www.w3.org/2004/02/skos/core#";
    public const string Cso = "http://cso.kmi.open.ac.uk/schema/cso#";
    public const string Owl = "http://www.w3.org/2002/07/owl#";
    public const string Rdfs = "http://www.w3.org/2000/01/rdf-schema#";
    public const string Type = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

    /// <summary>Equivalents become one concept with alternative labels.</summary>
    public static IEnumerable<RdfStatement> AsSkos(Scheme scheme, string? version = null)
    {
        yield return new(UriOf(scheme), Type, Skos + "ConceptScheme");
        yield return new(UriOf(scheme), Skos + "prefLabel", scheme.Name, IsText: true);
        if (version is not null)
        {
            yield return new(UriOf(scheme), Owl + "versionInfo", version, IsText: true);
        }

        foreach (var statement in scheme.Folded.Topics.SelectMany(topic => AsSkos(scheme.Folded, topic)))
        {
            yield return statement;
        }
    }

    public static IEnumerable<RdfStatement> AsSkos(Scheme scheme, Topic topic)
    {
        var uri = topic.Uri;
        var facts = topic.Facts;
        string[] definitions = facts.Description.Length > 0 ? [facts.Description] : [];
        return
        [
            new(uri, Type, Skos + "Concept"),
            new(uri, Skos + (scheme.IsRoot(topic) ? "topConceptOf" : "inScheme"), UriOf(scheme)),
            new(uri, Skos + "prefLabel", topic.Label, IsText: true),
            .. facts.AltLabels.Select(label => new RdfStatement(uri, Skos + "altLabel", label, IsText: true)),
            .. definitions.Select(text => new RdfStatement(uri, Skos + "definition", text, IsText: true)),
            .. topic.Parents.Select(parent => new RdfStatement(uri, Skos + "broader", parent.Uri)),
            .. topic.Children.Select(child => new RdfStatement(uri, Skos + "narrower", child.Uri)),
            .. topic.ContributesTo.Select(other => new RdfStatement(uri, Cso + "contributesTo", other.Uri)),
            .. facts.SameAs.Select(other => Pointer(uri, Skos + "exactMatch", other)),
            .. facts.Links.Select(page => Pointer(uri, Rdfs + "seeAlso", page)),
        ];
    }

    /// <summary>CSO's eight relations. It has no alternative labels, so each becomes an equivalent topic.</summary>
    public static IEnumerable<RdfStatement> AsCso(Scheme scheme) => scheme.Topics.SelectMany(AsCso);

    private static IEnumerable<RdfStatement> AsCso(Topic topic) =>
    [
        new(topic.Uri, Type, Cso + "Topic"),
        new(topic.Uri, Rdfs + "label", topic.Label, IsText: true),
        .. topic.Children.Select(child => new RdfStatement(topic.Uri, Cso + "superTopicOf", child.Uri)),
        .. topic.ContributesTo.Select(other => new RdfStatement(topic.Uri, Cso + "contributesTo", other.Uri)),
        .. topic.Facts.SameAs.Select(other => Pointer(topic.Uri, Owl + "sameAs", other)),
        .. topic.Facts.Links.Select(page => Pointer(topic.Uri, "http://schema.org/relatedLink", page)),
        .. topic.Facts.AltLabels.SelectMany(label => AliasAsCso(AliasOf(topic, label), label)),
        .. topic.Preferred == topic ? Equivalence(topic) : [],
    ];

    private static RdfStatement[] AliasAsCso(string uri, string label) =>
        [new(uri, Type, Cso + "Topic"), new(uri, Rdfs + "label", label, IsText: true)];

    private static IEnumerable<RdfStatement> Equivalence(Topic preferred)
    {
        var all = preferred.Variants.Prepend(preferred)
            .SelectMany(topic => topic.Facts.AltLabels.Select(label => AliasOf(topic, label)).Prepend(topic.Uri))
            .ToList();
        if (all.Count == 1)
        {
            yield break;
        }

        foreach (var uri in all)
        {
            foreach (var other in all.Where(other => other != uri))
            {
                yield return new(uri, Cso + "relatedEquivalent", other);
            }

            yield return new(uri, Cso + "preferentialEquivalent", preferred.Uri);
        }
    }

    private static RdfStatement Pointer(string subject, string predicate, string target) =>
        new(subject, predicate, target, IsText: !TopicUris.IsUri(target) || !Uri.TryCreate(target, UriKind.Absolute, out _));

    private static string AliasOf(Topic topic, string label) => TopicUris.Local + Uri.EscapeDataString($"{topic.Id} / {label}");

    private static string UriOf(Scheme scheme) => "urn:mapper:scheme:" + Uri.EscapeDataString(scheme.Name);
}
