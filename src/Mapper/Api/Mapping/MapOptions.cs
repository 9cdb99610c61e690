namespace Mapper;

/// <summary>What to map, and how.</summary>
/// <param name="Source">The collection whose records are looked up: a file, folder or archive.</param>
/// <param name="Target">The collection that they are looked up in; null to use the one that the store holds.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record MapOptions(string Source, string? Target, string Out)
{
    /// <summary>The store. By default it is <c>mapper.db</c> in <see cref="Out"/>.</summary>
    public string? Store { get; init; }

    /// <summary>Which identifiers may find targets.</summary>
    public MatchPolicy Match { get; init; }

    /// <summary>Whether a release may be incomplete: with parts absent or miscounted, or without its merged list.</summary>
    public bool AllowPartial { get; init; }

    /// <summary>Whether to read everything again, trusting nothing that the store holds.</summary>
    public bool Rebuild { get; init; }

    /// <summary>The share of the last run's links that may vanish, from 0 to 1. By default 5%, or 100 links if that is more.</summary>
    public double? MaxLoss { get; init; }

    /// <summary>A PID that more records than this carry on each side is a placeholder, and counts as absent. By default 100.</summary>
    public int MaxSharing { get; init; } = Mapping.MatchRules.DefaultMaxSharing;

    /// <summary>Whether OpenAlex may be the source and Meta the target, which is otherwise taken for a slip.</summary>
    public bool Reverse { get; init; }

    /// <summary>What to map. By default, works.</summary>
    public Entities Entities { get; init; }

    /// <inheritdoc cref="ReadingOptions.Columns"/>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Whether records go by their file and row, whatever ids they have. Meta and OpenAlex keep theirs.</summary>
    public bool NumberRows { get; init; }

    /// <summary>A rule file in place of the built-in preprint prefixes and other lists.</summary>
    public string? Rules { get; init; }

    /// <summary>Reviewers' decisions. By default, <c>decisions.db</c> beside the store.</summary>
    public string? Decisions { get; init; }

    /// <summary>Whether to propose targets for unmapped records by their metadata, in <c>proposals.csv</c>.</summary>
    public bool LinkUnmapped { get; init; }

    /// <summary>Whether to leave out the tables, which alone cost the whole collection. Earlier ones that are no longer current are removed.</summary>
    public bool NoTables { get; init; }

    /// <summary>Which of the store's sources this is. By default, the one with this <see cref="Out"/> or this <see cref="Source"/>, or else a new one.</summary>
    public string? SourceName { get; init; }

    /// <summary>Records to read in place of files. <see cref="Source"/> is then only their name.</summary>
    public IEnumerable<BibliographicRecord>? SourceRecords { get; init; }

    /// <summary>Records to read in place of files. <see cref="Target"/> is then only their name.</summary>
    public IEnumerable<BibliographicRecord>? TargetRecords { get; init; }

    /// <summary>Lists the target's files, where they do not all lie below <see cref="Target"/>.</summary>
    internal Func<IReadOnlyList<Files.StoredFile>>? TargetFiles { get; init; }

    /// <summary>Whether the run serves another job, which needs no best targets and no report.</summary>
    internal bool TablesOnly { get; init; }

    internal Storage.FoldRule Folding { get; init; } = new();

    internal Nightly.SampleSize Sample { get; init; } = new();

    internal Mapping.MatchRules MatchRules => new(Match, MaxSharing);

    internal Nightly.ReadingPolicy Policy => new() { Rebuild = Rebuild, AllowPartial = AllowPartial, Sample = Sample };

    internal string StorePath => Store ?? Path.Combine(Out, Storage.Store.DefaultName);
}
