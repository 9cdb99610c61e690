using System.Text.Json.Nodes;
using Mapper.Graph.Records;

namespace Mapper.Graph.Rdf;

/// <summary>The sizes of a graph, without its description.</summary>
internal sealed record GraphSize(long Triples, IReadOnlyDictionary<NodeKind, long> NodesByKind, long Citations, long Links)
{
    public long Nodes => NodesByKind.Values.Sum();

    /// <summary>Such as <c>works</c>.</summary>
    public static string NameOf(NodeKind kind) => $"{kind.ToString().ToLowerInvariant()}s";
}

/// <summary>What an export wrote. Its triples include those of the VoID description.</summary>
internal sealed record ExportedGraph(GraphSources Sources, GraphSize Size, long Triples)
{
    public JsonObject ToJson()
    {
        var counts = new JsonObject { ["triples"] = Triples };
        foreach (var kind in Enum.GetValues<NodeKind>())
        {
            counts[GraphSize.NameOf(kind)] = Size.NodesByKind[kind];
        }

        counts["citations"] = Size.Citations;
        counts["same_as"] = Size.Links;
        return new JsonObject { ["input"] = Sources.InputToJson(), ["counts"] = counts, ["results"] = Sources.ResultsToJson() };
    }
}
