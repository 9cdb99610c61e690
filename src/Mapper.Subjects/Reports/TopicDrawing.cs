using Mapper.Pages;
using Mapper.Subjects.Schemes;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace Mapper.Subjects.Reports;

/// <summary>Draws topics with the edges among them, broader ones to the left.</summary>
internal sealed class TopicDrawing(Scheme scheme, Topic focus)
{
    public const int MostTopics = 60;

    private const int MostEdges = 200;
    private const int LongestLabel = 30;
    private const double CharacterWidth = 6.8;
    private const double Height = 26;
    private const double Margin = 6;
    private const int PointsOnEdge = 24;

    public Func<Topic, Topic, bool> IsSuspect { get; init; } = (_, _) => false;

    /// <summary>Where a click on a topic leads, if anywhere.</summary>
    public Func<Topic, string?> Address { get; init; } = _ => null;

    /// <summary>A sign after a topic's label.</summary>
    public Func<Topic, string> Sign { get; init; } = _ => "";

    /// <summary>Every path from a root to the focus.</summary>
    public Html OfPaths() => Of(focus.Ancestors());

    public Html Of(IEnumerable<Topic> around)
    {
        var wanted = around.Prepend(focus).Distinct().Take(MostTopics + 1).ToList();
        var nodes = wanted.Take(MostTopics).ToDictionary(topic => topic, NodeOf);
        var allEdges = from child in nodes.Keys
                       from parent in child.Parents
                       where parent != child && nodes.ContainsKey(parent)
                       select new Edge(nodes[parent], nodes[child]);
        var edges = allEdges.Take(MostEdges + 1).ToList();
        Arrange([.. nodes.Values], edges);

        var corners = nodes.Values.SelectMany(node => new[] { node.BoundingBox.LeftTop, node.BoundingBox.RightBottom });
        var box = new Rectangle(corners.Concat(edges.SelectMany(Course)));
        var width = box.Width + (2 * Margin);
        var height = box.Height + (2 * Margin);
        var view = $"{box.Left - Margin:0} {box.Bottom - Margin:0} {width:0} {height:0}";
        var isCut = wanted.Count > MostTopics || edges.Count > MostEdges;
        return $"""
            <div class="scroll"><svg class="topics" width="{width:0}" height="{height:0}" viewBox="{view}"
            aria-label="The topics around {focus.Label}">{Html.Each(edges, Line)}{Html.Each(nodes.Values, Box)}</svg></div>
            {Blocks.Note(isCut ? "There is more than fits; only the nearest part is drawn." : "")}
            """;
    }

    private static void Arrange(List<Node> nodes, List<Edge> edges)
    {
        var graph = new GeometryGraph();
        nodes.ForEach(graph.Nodes.Add);
        edges.ForEach(graph.Edges.Add);
        var settings = new SugiyamaLayoutSettings
        {
            Transformation = PlaneTransformation.Rotation(Math.PI / 2),
            NodeSeparation = 6,
            LayerSeparation = 36,
        };
        new LayeredLayout(graph, settings).Run();
    }

    private static IEnumerable<Point> Course(Edge edge)
    {
        if (edge.Curve is not { } curve)
        {
            return [edge.Source.Center, edge.Target.Center];
        }

        var span = curve.ParEnd - curve.ParStart;
        return Enumerable.Range(0, PointsOnEdge + 1).Select(step => curve[curve.ParStart + (span * step / PointsOnEdge)]);
    }

    private Node NodeOf(Topic topic) => new(CurveFactory.CreateRectangle(16 + (CharacterWidth * Caption(topic).Length), Height, default), topic);

    private string Caption(Topic topic) => Blocks.Shorten(topic.Label, LongestLabel) + Sign(topic);

    private Html Line(Edge edge)
    {
        var points = string.Join(' ', Course(edge).Select(point => $"{point.X:0.#},{point.Y:0.#}"));
        var isSuspect = IsSuspect((Topic)edge.Target.UserData, (Topic)edge.Source.UserData);
        return $"""<polyline class="{(isSuspect ? "suspect" : "edge")}" points="{points}"/>""";
    }

    private Html Box(Node node)
    {
        var topic = (Topic)node.UserData;
        var box = node.BoundingBox;
        var kind = scheme.IsRoot(topic) ? "root" : "topic";
        return Html.Link(Address(topic), Html.Of($"""
            <g class="{(topic == focus ? "focus" : kind)}"><title>{Blocks.Shorten(topic.Label)}</title>
            <rect x="{box.Left:0.#}" y="{box.Bottom:0.#}" width="{box.Width:0.#}" height="{box.Height:0.#}" rx="5"/>
            <text x="{node.Center.X:0.#}" y="{node.Center.Y + 4:0.#}">{Caption(topic)}</text></g>
            """));
    }
}
