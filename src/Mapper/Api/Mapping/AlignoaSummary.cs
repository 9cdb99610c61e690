using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>Which configuration of oc_alignoa to run.</summary>
/// <param name="Config">Its YAML file.</param>
public sealed record AlignoaOptions(string Config);

/// <summary>One of oc_alignoa's three folders.</summary>
public sealed class AlignoaFolder
{
    internal AlignoaFolder(string path, long rows)
    {
        Path = path;
        Rows = rows;
    }

    /// <summary>Where it lies.</summary>
    public string Path { get; }

    /// <summary>How many source records went there.</summary>
    public long Rows { get; }
}

/// <summary>What a run of oc_alignoa's configuration wrote.</summary>
public sealed class AlignoaSummary : JobResult
{
    internal AlignoaSummary(AlignoaFolder mapped, AlignoaFolder multiMapped, AlignoaFolder nonMapped, string results)
        : base(new JsonObject { ["mapped"] = mapped.Rows, ["multi_mapped"] = multiMapped.Rows, ["non_mapped"] = nonMapped.Rows })
    {
        Mapped = mapped;
        MultiMapped = multiMapped;
        NonMapped = nonMapped;
        Results = results;
    }

    /// <summary>The records with one target.</summary>
    public AlignoaFolder Mapped { get; }

    /// <summary>Those with several.</summary>
    public AlignoaFolder MultiMapped { get; }

    /// <summary>Those with none.</summary>
    public AlignoaFolder NonMapped { get; }

    /// <summary>The folder with the store and Mapper's own tables.</summary>
    public string Results { get; }
}
