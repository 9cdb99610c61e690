using Mapper.Identifiers;

namespace Mapper.Collections;

internal static class NamedIds
{
    /// <summary>The IDs of records that a text may name: itself, and the OMID or OpenAlex ID that it spells.</summary>
    /// <param name="text">As it was pasted.</param>
    /// <param name="pids">What it was recognised as.</param>
    public static IEnumerable<string> In(string text, IReadOnlyList<Pid> pids) => pids
        .Where(pid => pid.Scheme == PidScheme.Omid || pid.Scheme == PidScheme.OpenAlex)
        .Select(pid => pid.Scheme == PidScheme.Omid ? $"{pid}" : pid.Value)
        .Prepend(text.Trim())
        .Distinct();
}
