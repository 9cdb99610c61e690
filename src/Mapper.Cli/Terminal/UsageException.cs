namespace Mapper.Cli.Terminal;

/// <summary>Wrong usage that only the command line can have, such as a size that does not parse.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>Shortens a user's value for a message, and keeps control characters off the terminal.</summary>
    public static string Quote(string value) =>
        $"'{string.Concat(value.Take(80).Select(c => char.IsControl(c) ? ' ' : c))}{(value.Length > 80 ? "…" : "")}'";
}
