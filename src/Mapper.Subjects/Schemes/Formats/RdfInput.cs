using System.Text.RegularExpressions;
using System.Xml;
using Mapper.Files;
using Mapper.Jobs;
using Newtonsoft.Json;
using VDS.RDF;
using VDS.RDF.JsonLd;
using VDS.RDF.Parsing;
using VDS.RDF.Parsing.Handlers;

namespace Mapper.Subjects.Schemes.Formats;

internal enum RdfSyntax { Turtle, NTriples, RdfXml, JsonLd }

/// <summary>Parses RDF. Nothing that a file points at, be it a context, a DTD or an entity, is ever opened.</summary>
internal static partial class RdfInput
{
    // The parsers recurse, so deeper nesting would overflow the stack.
    private const int MostNesting = 64;
    private const int MostEntityCharacters = 100_000_000;

    // The JSON-LD parser silently drops a valid URI that mixes some kinds of escape, so it is never shown one.
    private const string Percent = "~mapper-percent~";

    public static RdfSyntax? Recognise(string head) => head switch
    {
        _ when XmlStart().IsMatch(head) => RdfSyntax.RdfXml,
        _ when TurtleStart().IsMatch(head) => RdfSyntax.Turtle,
        _ when JsonLdStart().IsMatch(head) => RdfSyntax.JsonLd,
        _ => null,
    };

    public static void Read(InputFile file, RdfSyntax syntax, SchemeTriples triples)
    {
        var text = TextFile.Open(file).ReadToEnd();
        var handler = new Handler(triples, file.Job);
        try
        {
            if (syntax == RdfSyntax.RdfXml)
            {
                ReadXml(file, text, handler);
            }
            else if (syntax == RdfSyntax.JsonLd)
            {
                var options = new JsonLdProcessorOptions { Base = new Uri(TopicUris.Local), DocumentLoader = (uri, _) => throw NoNetwork(uri) };
                new JsonLdParser(options).Load(handler, new StringReader(text.Replace("%", Percent)));
            }
            else
            {
                CheckNesting(file, text);
                new TurtleParser(TurtleSyntax.W3C, validateIris: false).Load(handler, new StringReader(text));
            }
        }
        catch (Exception error) when (error is not (MapperException or OperationCanceledException or OutOfMemoryException))
        {
            // The parsers report bad input with exceptions of many types.
            throw error.GetBaseException() as MapperException ?? Explain(file, syntax, error);
        }

        MapperException NoNetwork(Uri context) => new($"{file.Name} takes its context from {MapperException.Quote(context.OriginalString)}, "
            + "and Mapper fetches nothing: put the context into the file.");
    }

    private static void ReadXml(InputFile file, string text, Handler handler)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = MostEntityCharacters,
        };
        using (var scan = XmlReader.Create(new StringReader(text), settings))
        {
            while (scan.Read())
            {
                if (scan.Depth > MostNesting)
                {
                    throw TooDeep(file, ((IXmlLineInfo)scan).LineNumber);
                }
            }
        }

        var document = new XmlDocument { XmlResolver = null };
        using var reader = XmlReader.Create(new StringReader(text), settings);
        document.Load(reader);
        using var graph = new VDS.RDF.Graph();
        new RdfXmlParser(RdfXmlParserMode.DOM).Load(graph, document);
        handler.Apply(graph.Triples);
    }

    private static void CheckNesting(InputFile file, string turtle)
    {
        var depth = 0;
        foreach (var token in TurtleToken().EnumerateMatches(turtle))
        {
            depth += turtle[token.Index] switch { '[' or '(' => 1, ']' or ')' => -1, _ => 0 };
            if (depth > MostNesting)
            {
                throw TooDeep(file, turtle.AsSpan(0, token.Index).Count('\n') + 1);
            }
        }
    }

    private static MapperException TooDeep(InputFile file, long line) =>
        file.Error(line, $"the nesting is deeper than the limit of {MostNesting}");

    private static MapperException Explain(InputFile file, RdfSyntax syntax, Exception error)
    {
        var line = error switch
        {
            RdfParseException { HasPositionInformation: true } rdf => rdf.StartLine,
            XmlException xml => xml.LineNumber,
            JsonReaderException json => json.LineNumber,
            _ => 0,
        };
        var name = syntax switch { RdfSyntax.RdfXml => "RDF/XML", RdfSyntax.JsonLd => "JSON-LD", _ => "Turtle or N-Triples" };
        var cause = $"not valid {name} ({string.Concat(Position().Replace(error.Message, "").ReplaceLineEndings(" ").Take(200)).Trim(' ', '.')})";
        return line > 0 ? file.Error(line, cause) : new MapperException($"{file.Name}: {cause}.", cause: error);
    }

    [GeneratedRegex(@"\A\s*<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?RDF\b|[\w:]+\s+xmlns)")]
    private static partial Regex XmlStart();

    [GeneratedRegex(@"\A(?>\s|#.*)*(?:@prefix|@base|(?i:prefix)\s+\S*:\s*<|(?i:base)\s+<|(?:<[^<>\s]*>|_:\S+)\s+(?:a\s|<[^<>\s]*>\s*[<""_]))")]
    private static partial Regex TurtleStart();

    [GeneratedRegex("""\A\s*[\[{][\s\S]*?"@(?:context|id|graph)"\s*:""")]
    private static partial Regex JsonLdStart();

    [GeneratedRegex(""""
        """(?>[^"\\]|\\.|"(?!""))*"""|'''(?>[^'\\]|\\.|'(?!''))*'''|"(?>[^"\\\n]|\\.)*"?|'(?>[^'\\\n]|\\.)*'?|<[^<>\s]*>|#.*|\\.|[\[\]()]
        """")]
    private static partial Regex TurtleToken();

    [GeneratedRegex(@"^\[[^\]]*\]\s*")]
    private static partial Regex Position();

    private sealed class Handler(SchemeTriples triples, Job job) : BaseRdfHandler
    {
        public override bool AcceptsAll => true;

        protected override bool HandleQuadInternal(Triple t, IRefNode graph) => HandleTripleInternal(t);

        protected override bool HandleTripleInternal(Triple t)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (t is { Subject: IUriNode subject, Predicate: IUriNode predicate } && triples.Meaning(Text(predicate)) is { } role)
            {
                if (t.Object is ILiteralNode { NodeType: NodeType.Literal } literal)
                {
                    triples.Add(Text(subject), role, literal.Value.Replace(Percent, "%"), literal.Language ?? "");
                }
                else if (t.Object is IUriNode other && !SchemeTriples.TakesText(role))
                {
                    triples.Add(Text(subject), role, Text(other));
                }
            }

            return true;
        }

        private static string Text(IUriNode node) => node.Uri.OriginalString.Replace(Percent, "%");
    }
}
