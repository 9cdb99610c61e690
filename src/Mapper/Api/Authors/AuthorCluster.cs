namespace Mapper;

/// <summary>The mentions that a result takes for one person.</summary>
public sealed class AuthorCluster
{
    internal AuthorCluster(string id, string name, string block, IReadOnlyList<Mention> mentions)
    {
        Id = id;
        Name = name;
        Block = block;
        Mentions = mentions;
    }

    /// <summary>The <c>cluster_id</c> of the result's tables.</summary>
    public string Id { get; }

    /// <summary>The commonest of the fullest ways in which the mentions write the name.</summary>
    public string Name { get; }

    /// <summary>The block of like names that it lies in; empty for a mention without a usable name.</summary>
    public string Block { get; }

    /// <summary>The mentions as they were read, in the order of their ids.</summary>
    public IReadOnlyList<Mention> Mentions { get; }
}
