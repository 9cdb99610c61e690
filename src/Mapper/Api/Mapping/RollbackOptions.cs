namespace Mapper;

/// <summary>Which results to take back to an earlier run.</summary>
/// <param name="Results">The result folder.</param>
/// <param name="To">The run: its number, or a date such as <c>2026-10-14</c> for the last run by then.</param>
public sealed record RollbackOptions(string Results, string To)
{
    /// <inheritdoc cref="MapOptions.Store"/>
    public string? Store { get; init; }
}
