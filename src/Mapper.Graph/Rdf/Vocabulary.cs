using System.Text;
using Mapper.Graph.Records;

namespace Mapper.Graph.Rdf;

/// <summary>A class or property, as N-Triples spells it.</summary>
internal sealed class Term(string iri)
{
    public string Iri => iri;

    public byte[] Bytes { get; } = Encoding.UTF8.GetBytes($"<{iri}>");

    public bool Is(ReadOnlySpan<byte> other) => other.SequenceEqual(Bytes.AsSpan(1..^1));
}

/// <summary>The terms that the graph is written in.</summary>
internal static class Vocabulary
{
    public const string Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    public const string Rdfs = "http://www.w3.org/2000/01/rdf-schema#";
    public const string Owl = "http://www.w3.org/2002/07/owl#";
    public const string Xsd = "http://www.w3.org/2001/XMLSchema#";
    public const string Fabio = "http://purl.org/spar/fabio/";
    public const string Cito = "http://purl.org/spar/cito/";
    public const string Prism = "http://prismstandard.org/namespaces/basic/2.0/";
    public const string Dcterms = "http://purl.org/dc/terms/";
    public const string Foaf = "http://xmlns.com/foaf/0.1/";
    public const string Skos = "http://www.w3.org/2004/02/skos/core#";
    public const string Org = "http://www.w3.org/ns/org#";
    public const string Void = "http://rdfs.org/ns/void#";

    public static readonly Term IsA = new(Rdf + "type");
    public static readonly Term SameAs = new(Owl + "sameAs");
    public static readonly Term SeeAlso = new(Rdfs + "seeAlso");
    public static readonly Term Label = new(Rdfs + "label");
    public static readonly Term Title = new(Dcterms + "title");
    public static readonly Term Name = new(Foaf + "name");
    public static readonly Term PrefLabel = new(Skos + "prefLabel");
    public static readonly Term Doi = new(Prism + "doi");
    public static readonly Term Year = new(Xsd + "gYear");
    public static readonly Term Date = new(Xsd + "date");
    public static readonly Term Integer = new(Xsd + "integer");

    private static readonly Term?[] Properties = [.. Enum.GetValues<Fact>().Select(kind => kind switch
    {
        Fact.Title => Title,
        Fact.Name => Name,
        Fact.Label => PrefLabel,
        Fact.Type => new Term(Dcterms + "type"),
        Fact.Year => new Term(Fabio + "hasPublicationYear"),
        Fact.Date => new Term(Prism + "publicationDate"),
        Fact.Language => new Term(Dcterms + "language"),
        Fact.Volume => new Term(Prism + "volume"),
        Fact.Issue => new Term(Prism + "issueIdentifier"),
        Fact.FirstPage => new Term(Prism + "startingPage"),
        Fact.LastPage => new Term(Prism + "endingPage"),
        Fact.Keyword => new Term(Prism + "keyword"),
        Fact.Doi => Doi,
        Fact.Pmid => new Term(Fabio + "hasPubMedId"),
        Fact.Pmcid => new Term(Fabio + "hasPubMedCentralId"),
        Fact.Issn => new Term(Prism + "issn"),
        Fact.Orcid or Fact.Ror or Fact.Wikidata => SeeAlso,
        Fact.SameAs => SameAs,
        Fact.Cites => new Term(Cito + "cites"),
        Fact.Broader => new Term(Skos + "broader"),
        Fact.InScheme => new Term(Skos + "inScheme"),
        Fact.MemberOf => new Term(Org + "memberOf"),
        Fact.Replaces => new Term(Dcterms + "replaces"),
        Fact.Source => new Term(Dcterms + "isPartOf"),
        Fact.Subject => new Term(Dcterms + "subject"),
        Fact.Author => new Term(Dcterms + "creator"),
        _ => null,
    })];

    /// <summary>The property that states a fact, or null if the graph leaves it out.</summary>
    public static Term? PropertyOf(Fact kind) => Properties[(int)kind];

    public static bool IsLabel(ReadOnlySpan<byte> property) =>
        Label.Is(property) || Title.Is(property) || Name.Is(property) || PrefLabel.Is(property);
}
