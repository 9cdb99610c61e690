using System.Text.RegularExpressions;
using Mapper.Collections;
using Mapper.Identifiers;

namespace Mapper.Triage;

/// <summary>The categories of OpenCitations' mapping study, for a record with several targets.</summary>
internal static partial class Categories
{
    public const string Unclassified = "unclassified";

    public static IReadOnlyList<(string Name, string Meaning)> All { get; } =
    [
        ("A", "two targets share a PID"),
        ("B", "a submitted or accepted version under a preprint prefix"),
        ("C", "exactly two targets under one DOI prefix"),
        ("D", "a DOI with a version mark"),
        ("E", "a DOI that names a preprint server"),
        ("F", "a review, letter, editorial or erratum under the same prefix"),
        (Unclassified, "none of these"),
    ];

    public static string Of(IReadOnlyList<BibRecord> targets, TriageRules rules)
    {
        var owners = new Dictionary<Pid, BibRecord>();
        var dois = new List<(string Prefix, string Doi, BibRecord Target)>();
        foreach (var target in targets)
        {
            foreach (var pid in target.Pids)
            {
                if (IsCompared(pid.Scheme) && !owners.TryAdd(pid, target) && !ReferenceEquals(owners[pid], target))
                {
                    return "A";
                }

                if (pid.Scheme == PidScheme.Doi)
                {
                    dois.Add((pid.Value[..pid.Value.IndexOf('/')], pid.Value, target));
                }
            }
        }

        var underOnePrefix = dois.TrueForAll(doi => doi.Prefix == dois[0].Prefix) && targets.All(target => target.PidsOf(PidScheme.Doi).Any());
        return dois.Exists(doi => VersionMark().IsMatch(doi.Doi)) ? "D"
            : dois.Exists(doi => doi.Target.Version is "submittedVersion" or "acceptedVersion" && rules.CategoryPrefixes.Contains(doi.Prefix)) ? "B"
            : dois.Exists(doi => Array.Exists(rules.CategoryIndicators, mark => doi.Doi.AsSpan(doi.Prefix.Length).StartsWith(mark))) ? "E"
            : underOnePrefix && targets.Any(target => target.Type is "peer-review" or "letter" or "editorial" or "erratum" or "other") ? "F"
            : underOnePrefix && targets.Count == 2 ? "C"
            : Unclassified;
    }

    private static bool IsCompared(PidScheme scheme) =>
        scheme == PidScheme.Doi || scheme == PidScheme.Pmid || scheme == PidScheme.Pmcid || scheme == PidScheme.Issn;

    [GeneratedRegex(@"[./]v\d{1,2}[./]|/\d{1,2}$|[^a-z]v\d{1,2}$")]
    private static partial Regex VersionMark();
}
