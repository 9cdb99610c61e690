using Mapper.Graph.Records;

namespace Mapper;

/// <summary>What a graph is made from.</summary>
public abstract record GraphOptions
{
    private protected GraphOptions()
    {
    }

    /// <summary>Folders of results from mapping, authors or subjects, which are added to the graph.</summary>
    public IReadOnlyList<string> Results { get; init; } = [];

    /// <summary>Whether parts that the snapshot's manifest lists may be absent.</summary>
    public bool AllowPartial { get; init; }

    internal GraphInput ToInput(string snapshot) => new(snapshot, Results, AllowPartial);
}
