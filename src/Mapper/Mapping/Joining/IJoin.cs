namespace Mapper.Mapping.Joining;

/// <summary>The links of all the source records, or of some.</summary>
internal interface IJoin : IDisposable
{
    /// <summary>The PIDs that count as absent, in order.</summary>
    IReadOnlyList<Placeholder> Placeholders { get; }

    /// <summary>A new walk over the source records, each with its links.</summary>
    LinkCursor ReadLinks();
}
