namespace Mapper.Files.Columnar;

/// <summary>What a node of a schema holds, each time that it occurs.</summary>
internal enum NodeShape
{
    Value,
    Struct,

    /// <summary>Only its one child: it is a level that the format needs to make a list or map.</summary>
    Wrapper,

    /// <summary>A key and a value of a map.</summary>
    Pair,
}

/// <summary>A group or leaf of a Parquet schema.</summary>
/// <param name="Name">Its own name.</param>
/// <param name="Path">Its path, as <see cref="Leaf.Name"/> spells it.</param>
/// <param name="Shape">What it holds.</param>
/// <param name="Definition">The definition level from which it is there.</param>
/// <param name="Repetition">How many lists and maps it is or lies in.</param>
internal sealed record SchemaNode(string Name, string Path, NodeShape Shape, int Definition, int Repetition)
{
    private const int Required = 0;
    private const int Repeated = 2;

    private enum Role
    {
        Field, ListLevel, Element, MapLevel, Key, Value,
    }

    public bool Repeats { get; init; }

    public IReadOnlyList<SchemaNode> Children { get; init; } = [];

    /// <summary>The position of its first leaf among the file's.</summary>
    public int Column { get; init; }

    /// <summary>
    /// Reads a schema, which lists each group before its children, and adds its leaves in the order of a row group's chunks.
    /// </summary>
    public static SchemaNode Read(List<ThriftStruct> elements, List<Leaf> leaves)
    {
        var next = 0;
        return Visit(new SchemaNode("", "", NodeShape.Struct, Definition: 0, Repetition: 0), Role.Element, depth: 0);

        SchemaNode Visit(SchemaNode parent, Role role, int depth)
        {
            var element = next < elements.Count && depth < Limits.JsonDepth ? elements[next++] : throw ThriftStruct.Malformed();
            var occurs = depth == 0 ? Required : element[3];
            var count = element.Number(5) ?? 0;
            var name = element.Text(4);
            var node = new SchemaNode(
                name,
                PathOf(parent, role, name),
                count == 0 && depth > 0 ? NodeShape.Value : ShapeOf(element, role, count),
                parent.Definition + (occurs == Required ? 0 : 1),
                parent.Repetition + (occurs == Repeated ? 1 : 0))
            { Repeats = occurs == Repeated, Column = leaves.Count };
            if (node.Shape == NodeShape.Value)
            {
                leaves.Add(Leaf.Of(element, node.Path, node.Definition, node.Repetition));
            }

            var children = new List<SchemaNode>();
            while (children.Count < count)
            {
                children.Add(Visit(node, RoleOfChild(element, role, children.Count), depth + 1));
            }

            return node with { Children = children };
        }
    }

    private static string PathOf(SchemaNode parent, Role role, string name) => role switch
    {
        Role.Field => parent.Path.Length == 0 ? name : $"{parent.Path}.{name}",
        Role.Key => $"{parent.Path}.key",
        Role.Value => $"{parent.Path}.value",
        _ => parent.Path,
    };

    private static NodeShape ShapeOf(ThriftStruct group, Role role, long children) => RoleOfChild(group, role, position: 0) switch
    {
        Role.Key when children == 2 => NodeShape.Pair,
        Role.ListLevel or Role.MapLevel or Role.Element or Role.Key when children == 1 => NodeShape.Wrapper,
        _ => NodeShape.Struct,
    };

    private static Role RoleOfChild(ThriftStruct group, Role role, int position)
    {
        if (role == Role.MapLevel)
        {
            return position == 0 ? Role.Key : Role.Value;
        }

        // Old writers leave out a list's element level, and then call the repeated group "array".
        if (role == Role.ListLevel && group.Number(5) == 1 && group.Text(4) != "array")
        {
            return Role.Element;
        }

        // Writers give a logical type (field 10), the older converted type (field 6), or both.
        if (group.Struct(10)?.Struct(3) is not null || group.Number(6) is 3)
        {
            return Role.ListLevel;
        }

        return group.Struct(10)?.Struct(2) is not null || group.Number(6) is 1 or 2 ? Role.MapLevel : Role.Field;
    }
}
