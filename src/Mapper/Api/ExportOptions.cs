namespace Mapper;

/// <summary>What to hand back to OpenCitations Meta.</summary>
/// <param name="Results">The result folder of a run; null if <see cref="Store"/> is given.</param>
/// <param name="Out">The folder for the export.</param>
public sealed record ExportMetaOptions(string? Results, string Out)
{
    /// <summary>The run's store, which alone stands for its last run. By default it is <c>mapper.db</c> in <see cref="Results"/>.</summary>
    public string? Store { get; init; }

    /// <summary>The Meta dump, for the <c>openalex:</c> IDs that it has. By default, the one that was mapped.</summary>
    public string? Source { get; init; }

    /// <summary>The run that was last exported, by its number or a date. Only what has changed since is written.</summary>
    public string? Since { get; init; }

    /// <summary>Whether to leave out the records that have their ID already.</summary>
    public bool OnlyNew { get; init; }

    /// <summary>Whether to leave out a link whose target another record finds too, unless a person confirmed it.</summary>
    public bool SkipShared { get; init; }

    /// <summary>Whether also to merge the records that are diagnosed as <c>split_source</c>, which share no PID.</summary>
    public bool MergeSplit { get; init; }
}

/// <summary>Which links to write as an SSSOM mapping set.</summary>
/// <param name="Results">The result folder of a run; null if <see cref="Store"/> is given.</param>
/// <param name="Out">The folder for the export.</param>
public sealed record ExportSssomOptions(string? Results, string Out)
{
    /// <summary>The run's store, which alone stands for its last run. By default it is <c>mapper.db</c> in <see cref="Results"/>.</summary>
    public string? Store { get; init; }

    /// <summary>Whether to add titles and shared PIDs from the store, which takes a look-up for each row.</summary>
    public bool Labels { get; init; }

    /// <summary>The address under which the set is published.</summary>
    public string? SetId { get; init; }

    /// <summary>The address of its licence. By default it is unspecified.</summary>
    public string? License { get; init; }

    /// <summary>What the source's IDs stand under, as <c>NAME=IRI</c>, if they are your own.</summary>
    public string? SourcePrefix { get; init; }

    /// <summary>The same for the target's IDs.</summary>
    public string? TargetPrefix { get; init; }
}

/// <summary>Which tables to write as Parquet.</summary>
/// <param name="Results">The result folder of a run; null if <see cref="Store"/> is given.</param>
/// <param name="Out">The folder for the export.</param>
public sealed record ExportParquetOptions(string? Results, string Out)
{
    /// <summary>The run's store, which alone stands for its last run. By default it is <c>mapper.db</c> in <see cref="Results"/>.</summary>
    public string? Store { get; init; }
}
