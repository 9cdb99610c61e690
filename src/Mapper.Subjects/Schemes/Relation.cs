namespace Mapper.Subjects.Schemes;

internal enum RelationKind
{
    /// <summary>The object is the broader topic.</summary>
    Broader,
    Equivalent,
    ContributesTo,

    /// <summary>The object is the preferred one of the subject's equivalents.</summary>
    Preferred,
}

/// <summary>A relation between two topics, named by their ids.</summary>
internal readonly record struct Relation(string Subject, RelationKind Kind, string Object)
{
    /// <summary>The name that tables use.</summary>
    public static string NameOf(RelationKind kind) => kind switch
    {
        RelationKind.Broader => "broader",
        RelationKind.Equivalent => "equivalent",
        RelationKind.ContributesTo => "contributes_to",
        _ => "preferred",
    };

    public static RelationKind? KindOf(string name)
    {
        foreach (var kind in Enum.GetValues<RelationKind>())
        {
            if (NameOf(kind).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return kind;
            }
        }

        return null;
    }
}
