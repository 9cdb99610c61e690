using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections;

/// <summary>
/// Stands for the readers, normalisers and schemes that turn files into stored records.
/// A store that others filled is read again.
/// </summary>
internal static class ReaderRevision
{
    /// <summary>Raise it whenever any file could give other records than before. A new scheme does that by its name.</summary>
    public const int Number = 3;

    public static string Current { get; } = $"r{Number}.{Fingerprint.Of(PidScheme.All.Select(scheme => $"{scheme.Code} {scheme.Name}"))[..8]}";
}
