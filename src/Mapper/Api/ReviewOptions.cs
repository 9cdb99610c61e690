namespace Mapper;

/// <summary>Which decisions to add.</summary>
/// <param name="Table">A CSV table with the columns <c>subject</c>, <c>verdict</c> and <c>choice</c>, such as an export.</param>
/// <param name="Decisions">The decisions file, or the result folder that holds it.</param>
public sealed record ImportDecisionsOptions(string Table, string Decisions)
{
    /// <summary>Whether to replace decisions in force that the table contradicts.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Who decided, where a row does not say. By default, the user's login.</summary>
    public string? Reviewer { get; init; }
}

/// <summary>Which decisions to write out.</summary>
/// <param name="Table">The CSV table to write.</param>
/// <param name="Decisions">The decisions file, or the result folder that holds it.</param>
public sealed record ExportDecisionsOptions(string Table, string Decisions);

/// <summary>Which provenance to hold against a mapping.</summary>
/// <param name="Dumps">Meta's JSON-LD dump, or its <c>br</c> part: files, folders or archives.</param>
/// <param name="Out">The result folder of <see cref="Engine.Map"/>, which is added to.</param>
public sealed record ProvenanceOptions(IReadOnlyList<string> Dumps, string Out)
{
    /// <summary>The store of that run. By default it is <c>mapper.db</c> in <see cref="Out"/>.</summary>
    public string? Store { get; init; }

    /// <summary>A file of your own names for primary sources and types.</summary>
    public string? Rules { get; init; }
}
