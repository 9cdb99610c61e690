namespace Mapper.Files.Columnar;

/// <summary>Which columns of a Parquet file to read as JSON.</summary>
/// <param name="Paths">Such as <c>authorships.author.id</c>; a group's path takes all within it. Null for every column.</param>
/// <param name="Nested">The paths of objects and lists, which a writer may have stored as JSON text.</param>
internal sealed record ColumnChoice(IReadOnlyList<string>? Paths, IReadOnlySet<string> Nested)
{
    /// <summary>The node with only the chosen leaves; null if it has none.</summary>
    public SchemaNode? Prune(SchemaNode node)
    {
        var isWanted = Paths is null || Paths.Any(path => path == node.Path || IsWithin(node.Path, path));
        if (!isWanted && node.Path.Length > 0 && !Paths!.Any(path => IsWithin(path, node.Path)))
        {
            return null;
        }

        if (node.Shape == NodeShape.Value)
        {
            return node;
        }

        // A map's keys are not in the schema, so it is read whole.
        var choice = node.Shape == NodeShape.Pair ? this with { Paths = null } : this;
        List<SchemaNode> children = [.. node.Children.Select(choice.Prune).OfType<SchemaNode>()];
        if (children.Count == 0 || (node.Shape == NodeShape.Pair && children.Count < 2))
        {
            return null;
        }

        return node with { Children = children, Column = children[0].Column };
    }

    private static bool IsWithin(string path, string group) =>
        path.Length > group.Length && path[group.Length] == '.' && path.StartsWith(group, StringComparison.Ordinal);
}
