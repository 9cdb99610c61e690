using System.Text.Json;
using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>What to check.</summary>
/// <param name="Results">The result folder of a run; null to check only the <see cref="Store"/> and the decisions.</param>
public sealed record VerifyOptions(string? Results)
{
    /// <inheritdoc cref="MapOptions.Store"/>
    public string? Store { get; init; }

    /// <inheritdoc cref="MapOptions.Decisions"/>
    public string? Decisions { get; init; }
}

/// <summary>What repairs some damage.</summary>
public enum Remedy
{
    /// <summary>Mapping with <see cref="MapOptions.Rebuild"/>.</summary>
    Rebuild,

    /// <summary>The same, but the history then starts after the damage. Only a backup keeps all of it.</summary>
    RebuildWithLessHistory,

    /// <summary>Restoring the store from a backup.</summary>
    RestoreStore,

    /// <summary>Restoring the decisions from a backup or an export.</summary>
    RestoreDecisions,
}

/// <summary>One damaged part of a store or its results.</summary>
public sealed class DamagedPart
{
    internal DamagedPart(string part, string problem, Remedy remedy, string? source = null)
    {
        Part = part;
        Problem = problem;
        Remedy = remedy;
        Source = source;
    }

    /// <summary>The file, or the table in the store.</summary>
    public string Part { get; }

    /// <summary>What is wrong with it.</summary>
    public string Problem { get; }

    /// <summary>What repairs it.</summary>
    public Remedy Remedy { get; }

    /// <summary>The name of the source whose run repairs it; null if any source's does.</summary>
    public string? Source { get; }

    internal JsonObject ToJson() => new()
    {
        ["part"] = Part,
        ["problem"] = Problem,
        ["remedy"] = JsonNamingPolicy.SnakeCaseLower.ConvertName($"{Remedy}"),
        ["source"] = Source,
    };
}

/// <summary>What a check of a store found.</summary>
public sealed class VerifySummary : JobResult
{
    internal VerifySummary(long? run, IReadOnlyList<DamagedPart> damage)
        : base(new JsonObject { ["command"] = "verify", ["run"] = run, ["damage"] = new JsonArray([.. damage.Select(each => each.ToJson())]) })
    {
        Run = run;
        Damage = damage;
    }

    /// <summary>The last finished run; null if there is none, or damage hides it.</summary>
    public long? Run { get; }

    /// <summary>Empty if all is sound.</summary>
    public IReadOnlyList<DamagedPart> Damage { get; }
}
