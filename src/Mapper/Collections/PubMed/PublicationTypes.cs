namespace Mapper.Collections.PubMed;

/// <summary>PubMed gives a record several publication types, in XML and in MEDLINE alike.</summary>
internal static class PublicationTypes
{
    /// <summary>
    /// The one that tells a notice or preprint from an article, or else the first.
    /// Older records have the longer name for a retraction.
    /// </summary>
    public static string Main(IEnumerable<string> types) => types.OrderByDescending(IsTelling).FirstOrDefault() ?? "";

    private static bool IsTelling(string type) =>
        type is "Published Erratum" or "Retraction Notice" or "Retraction of Publication" or "Preprint";
}
