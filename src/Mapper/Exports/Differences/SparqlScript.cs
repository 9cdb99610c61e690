using Mapper.Exports.Sssom;

namespace Mapper.Exports.Differences;

/// <summary>Where links stand in RDF.</summary>
/// <param name="Iri">The named graph.</param>
/// <param name="Predicate">The local name of a mapping property of SKOS.</param>
/// <param name="Sources">Spells the source's IDs, as <c>export sssom</c> does.</param>
/// <param name="Targets">The same for the target's.</param>
internal sealed record LinkGraph(string Iri, string Predicate, Curies Sources, Curies Targets);

/// <summary>One request of SPARQL 1.1 Update that deletes the links that went and inserts those that came.</summary>
internal sealed class SparqlScript(Stream output, LinkGraph graph, RunPair runs) : LinkScript(output)
{
    public override void Start()
    {
        Text.WriteLine($"# Turns the graph from run {runs.From} into run {runs.To}. Applying it twice does no harm.");
        Text.WriteLine("PREFIX skos: <http://www.w3.org/2004/02/skos/core#>");
    }

    protected override void Write(IReadOnlyList<LinkDifference> differences)
    {
        Write("DELETE", [.. differences.SelectMany(each => each.Before.Except(each.After).Select(target => Triple(each.SourceId, target)))]);
        Write("INSERT", [.. differences.SelectMany(each => each.After.Except(each.Before).Select(target => Triple(each.SourceId, target)))]);
    }

    // Some engines refuse a request that is empty or ends in a semicolon.
    protected override void WriteEnd() => Text.WriteLine("INSERT DATA { }");

    private void Write(string operation, List<string> triples)
    {
        if (triples.Count > 0)
        {
            Text.WriteLine($"{operation} DATA {{ GRAPH <{graph.Iri}> {{\n{string.Join('\n', triples)}\n}} }} ;");
        }
    }

    private string Triple(string source, string target) =>
        $"<{graph.Sources.IriOf(source)}> skos:{graph.Predicate} <{graph.Targets.IriOf(target)}> .";
}
