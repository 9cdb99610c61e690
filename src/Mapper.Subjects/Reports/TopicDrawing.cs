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
        var nodes = wanted.Take(MostTopics).ToDictionary(topic => topic, topic => new Node(CurveFactory.CreateRectangle(16 + (CharacterWidth * Caption(topic).Length), Height, default), topic));
        var edges = nodes.Keys.SelectMany(child => child.Parents.Where(parent => parent != child && nodes.ContainsKey(parent)).Select(parent => new Edge(nodes[parent], nodes[child])))
            .Take(MostEdges + 1).ToList();
        var graph = new GeometryGraph();
        nodes.Values.ToList().ForEach(graph.Nodes.Add);
        edges.ForEach(graph.Edges.Add);
        new LayeredLayout(graph, new SugiyamaLayoutSettings { Transformation = PlaneTransformation.Rotation(Math.PI / 2), NodeSeparation = 6, LayerSeparation = 36 }).Run();

        var box = new Rectangle(nodes.Values.SelectMany(node => new[] { node.BoundingBox.LeftTop, node.BoundingBox.RightBottom }).Concat(edges.SelectMany(Course)));
        var (width, height) = (box.Width + (2 * Margin), box.Height + (2 * Margin));
        return $"""
            <div class="scroll"><svg class="topics" width="{width:0}" height="{height:0}" viewBox="{box.Left - Margin:0} {box.Bottom - Margin:0} {width:0} {height:0}"
            aria-label="The topics around {focus.Label}">{Html.Each(edges, Line)}{Html.Each(nodes.Values, Box)}</svg></div>
            {Blocks.Note(wanted.Count > MostTopics || edges.Count > MostEdges ? "There is more than fits; only the nearest part is drawn." : "")}
            """;
    }

    private static IEnumerable<Point> Course(Edge edge) => edge.Curve is not { } curve ? [edge.Source.Center, edge.Target.Center]
        : Enumerable.Range(0, PointsOnEdge + 1).Select(step => curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * step / PointsOnEdge)]);

    private string Caption(Topic topic) => Blocks.Shorten(topic.Label, LongestLabel) + Sign(topic);

    private Html Line(Edge edge)
    {
        var points = string.Join(' ', Course(edge).Select(point => $"{point.X:0.#},{point.Y:0.#}"));
        return $"""<polyline class="{(IsSuspect((Topic)edge.Target.UserData, (Topic)edge.Source.UserData) ? "suspect" : "edge")}" points="{points}"/>""";
    }

    private Html Box(Node node)
    {
        var (topic, box) = ((Topic)node.UserData, node.BoundingBox);
        return Html.Link(Address(topic), Html.Of($"""
            <g class="{(topic == focus ? "focus" : scheme.IsRoot(topic) ? "root" : "topic")}"><title>{Blocks.Shorten(topic.Label)}</title>
            <rect x="{box.Left:0.#}" y="{box.Bottom:0.#}" width="{box.Width:0.#}" height="{box.Height:0.#}" rx="5"/>
            <text x="{node.Center.X:0.#}" y="{node.Center.Y + 4:0.#}">{Caption(topic)}</text></g>
            """));
    }
}
