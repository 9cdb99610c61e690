namespace Mapper.Files;

/// <summary>Where result tables are written.</summary>
internal interface ITables
{
    /// <summary>A new table, which stays open until its owner closes it.</summary>
    TableWriter Table(string name, params ReadOnlySpan<string> columns);
}
