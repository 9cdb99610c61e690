using System.Text;
using Mapper.Graph.Records;
using static Mapper.Graph.Rdf.Vocabulary;

namespace Mapper.Graph.Rdf;

/// <summary>
/// Describes the graph in VoID: where it came from, its vocabularies, its size by class, and its links to other collections.
/// </summary>
internal static class VoidDescription
{
    public static TripleWriter Of(GraphSize size, string ownBase, string release)
    {
        var triples = new TripleWriter();
        var dataset = ownBase + "dataset";
        About(dataset, "Dataset", "triples", size.Triples);
        triples.Literal(Title, Encoding.UTF8.GetBytes($"OpenAlex {release}".TrimEnd() + ", as published by Mapper"));
        Link(Dcterms + "source", "https://openalex.org/");
        Link(Vocabulary.Void + "feature", "http://www.w3.org/ns/formats/N-Triples");
        Count("entities", size.Nodes);
        foreach (var vocabulary in new[] { Fabio, Cito, Prism, Dcterms, Foaf, Skos, Org })
        {
            Link(Vocabulary.Void + "vocabulary", vocabulary);
        }

        foreach (var kind in Enum.GetValues<NodeKind>().Where(kind => size.NodesByKind[kind] > 0))
        {
            Part("classPartition", GraphSize.NameOf(kind), "Dataset", "entities", size.NodesByKind[kind]);
            triples.Link(new Term(Vocabulary.Void + "class"), Classes.Of(kind));
        }

        Part("propertyPartition", "citations", "Dataset", "triples", size.Citations);
        triples.Link(new Term(Vocabulary.Void + "property"), PropertyOf(Fact.Cites)!);
        if (size.Links > 0)
        {
            Part("subset", "links", "Linkset", "triples", size.Links);
            Link(Vocabulary.Void + "subjectsTarget", dataset);
            triples.Link(new Term(Vocabulary.Void + "linkPredicate"), SameAs);
        }

        return triples;

        void Part(string relation, string name, string type, string unit, long count)
        {
            triples.About(Encoding.UTF8.GetBytes(dataset));
            Link(Vocabulary.Void + relation, $"{dataset}/{name}");
            About($"{dataset}/{name}", type, unit, count);
        }

        void About(string iri, string type, string unit, long count)
        {
            triples.About(Encoding.UTF8.GetBytes(iri));
            Link(IsA.Iri, Vocabulary.Void + type);
            Count(unit, count);
        }

        void Link(string property, string iri) => triples.Link(new Term(property), new Term(iri));

        void Count(string unit, long count) =>
            triples.Literal(new Term(Vocabulary.Void + unit), Encoding.UTF8.GetBytes($"{count}"), Integer);
    }
}
