using System.Text;
using System.Text.Json.Nodes;
using CsvHelper;
using Mapper.Files;
using VDS.RDF;
using VDS.RDF.Writing;
using VDS.RDF.Writing.Formatting;

namespace Mapper.Subjects.Schemes.Formats;

/// <summary>Writes a scheme as SKOS and as CSO's CSV.</summary>
internal static class SchemeOutput
{
    public const string SkosName = "scheme.ttl";
    public const string CsoName = "scheme.cso.csv";

    private static readonly (string Prefix, string Uri)[] Namespaces =
        [("skos", SchemeStatements.Skos), ("cso", SchemeStatements.Cso), ("owl", SchemeStatements.Owl), ("rdfs", SchemeStatements.Rdfs)];

    public static void Write(Scheme scheme, ResultFolder folder, string? version = null)
    {
        WriteRdf(SchemeStatements.AsSkos(scheme, version), RdfSyntax.Turtle, folder.Create(SkosName));
        WriteCso(scheme, folder.Create(CsoName));
    }

    public static void WriteCso(Scheme scheme, Stream stream)
    {
        var options = new CsvWriterOptions { NewLine = "\n", Injection = CsvInjection.Escape };
        using var csv = CsvHelper.CsvWriter.Create(stream, options, leaveOpen: true);
        foreach (var statement in SchemeStatements.AsCso(scheme))
        {
            csv.WriteField($"<{statement.Subject}>");
            csv.WriteField($"<{statement.Predicate}>");
            csv.WriteField(statement.IsText ? statement.Object : $"<{statement.Object}>");
            csv.EndRecord();
        }
    }

    /// <summary>Turtle and N-Triples are streamed. The other two are built in memory, which suits one topic.</summary>
    public static void WriteRdf(IEnumerable<RdfStatement> statements, RdfSyntax syntax, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        using var graph = new VDS.RDF.Graph();
        foreach (var (prefix, uri) in Namespaces)
        {
            graph.NamespaceMap.AddNamespace(prefix, new Uri(uri));
        }

        var triples = statements.Select(statement => new Triple(Node(statement.Subject), Node(statement.Predicate), ObjectOf(statement)));
        if (syntax == RdfSyntax.Turtle)
        {
            WriteTurtle(triples, writer);
        }
        else if (syntax == RdfSyntax.NTriples)
        {
            var formatter = new NTriples11Formatter();
            foreach (var triple in triples)
            {
                writer.WriteLine(formatter.Format(triple));
            }
        }
        else if (syntax == RdfSyntax.RdfXml)
        {
            graph.Assert(triples);
            new RdfXmlWriter(WriterCompressionLevel.Minimal, useDtd: false).Save(graph, writer, leaveOpen: true);
        }
        else
        {
            writer.Write(ResultFolder.Format(AsJsonLd(statements)));
        }
    }

    // The library's writer unescapes URIs, which leaves spaces in them.
    private static JsonArray AsJsonLd(IEnumerable<RdfStatement> statements)
    {
        var nodes = new JsonArray();
        foreach (var own in statements.GroupBy(statement => statement.Subject))
        {
            var node = new JsonObject { ["@id"] = own.Key };
            foreach (var values in own.GroupBy(statement => statement.Predicate))
            {
                node[values.Key] = new JsonArray([.. values.Select(value => new JsonObject { [value.IsText ? "@value" : "@id"] = value.Object })]);
            }

            nodes.Add((JsonNode)node);
        }

        return nodes;
    }

    private static void WriteTurtle(IEnumerable<Triple> triples, TextWriter writer)
    {
        var formatter = new NTriples11Formatter();
        writer.Write(string.Concat(Namespaces.Select(space => $"@prefix {space.Prefix}: <{space.Uri}> .\n")));
        string? current = null;
        foreach (var triple in triples)
        {
            var subject = Term(triple.Subject);
            writer.Write(subject == current ? " ;\n    " : $"{(current is null ? "" : " .\n")}\n{subject}\n    ");
            writer.Write($"{(triple.Predicate.ToString() == SchemeStatements.Type ? "a" : Term(triple.Predicate))} {Term(triple.Object)}");
            current = subject;
        }

        writer.Write(current is null ? "" : " .\n");

        string Term(INode node)
        {
            if (node is not UriNode { Uri.OriginalString: var uri })
            {
                return formatter.Format(node).Replace("^^<http://www.w3.org/2001/XMLSchema#string>", "");
            }

            var local = uri[(uri.IndexOf('#') + 1)..];
            var known = Array.Find(Namespaces, space => uri.StartsWith(space.Uri, StringComparison.Ordinal));
            return known.Prefix is not null && local.All(char.IsAsciiLetter) ? $"{known.Prefix}:{local}" : $"<{uri}>";
        }
    }

    private static INode ObjectOf(RdfStatement statement) =>
        statement.IsText ? new LiteralNode(Printable(statement.Object), normalize: false) : Node(statement.Object);

    private static UriNode Node(string uri) =>
        new(Uri.TryCreate(uri, UriKind.Absolute, out var parsed) ? parsed : new Uri(TopicUris.Local + Uri.EscapeDataString(uri)));

    // XML cannot hold control characters, and no label needs one.
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));
}
