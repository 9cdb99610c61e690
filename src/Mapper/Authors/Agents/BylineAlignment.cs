using F23.StringSimilarity;
using Mapper.Authors.Weighted;
using Mapper.Text;
using Mapper.Text.Names;

namespace Mapper.Authors.Agents;

/// <summary>Why two mentions on one work are one author, from the weakest ground to the strongest.</summary>
internal enum Likeness
{
    None,

    /// <summary>The same place in both bylines, and a name that is spelt nearly alike.</summary>
    Position,
    Surname,
    Initials,
    Name,
    Orcid,
}

internal sealed record AlignedMentions(Mention Source, Mention Target, Likeness Ground);

/// <summary>Pairs the authors of two records of one work. Two are paired only if each is the other's one best match.</summary>
internal static class BylineAlignment
{
    private const double LeastSimilarity = 0.9;
    private const int LongestCompared = 100;

    public static List<AlignedMentions> Align(IReadOnlyList<Mention> source, IReadOnlyList<Mention> target)
    {
        var byKey = target.Index().SelectMany(entry => KeysOf(entry.Item).Select(key => KeyValuePair.Create(key, entry.Index)))
            .ToLookup(entry => entry.Key, entry => entry.Value);
        var offers = new List<Offer>();
        foreach (var (at, mention) in source.Index())
        {
            var others = KeysOf(mention).SelectMany(key => byKey[key]).Append(at).Where(other => other < target.Count).Distinct();
            offers.AddRange(others.Select(other => new Offer(at, other, Compare(mention, target[other], at == other))));
        }

        var pairedSources = new HashSet<int>();
        var pairedTargets = new HashSet<int>();
        var pairs = new List<Offer>();
        foreach (var level in offers.Where(offer => offer.Ground != Likeness.None).GroupBy(offer => offer.Rank).OrderByDescending(level => level.Key))
        {
            var open = level.Where(offer => !pairedSources.Contains(offer.Source) && !pairedTargets.Contains(offer.Target)).ToList();
            var ofSource = open.CountBy(offer => offer.Source).ToDictionary();
            var ofTarget = open.CountBy(offer => offer.Target).ToDictionary();
            pairs.AddRange(open.Where(offer => ofSource[offer.Source] == 1 && ofTarget[offer.Target] == 1));

            // A mention with two equal offers is left alone, and takes no weaker one.
            pairedSources.UnionWith(ofSource.Keys);
            pairedTargets.UnionWith(ofTarget.Keys);
        }

        return [.. pairs.OrderBy(pair => pair.Source).Select(pair => new AlignedMentions(source[pair.Source], target[pair.Target], pair.Ground))];
    }

    private static IEnumerable<string> KeysOf(Mention mention)
    {
        var name = ParsedNames.Of(mention.Name);
        return name.Alternatives.Prepend(name).SelectMany(reading => reading.Surnames).Append(mention.Orcid).Where(key => key.Length > 0).Distinct();
    }

    private static Likeness Compare(Mention a, Mention b, bool isSamePlace)
    {
        var agreement = ParsedNames.Of(a.Name).Compare(ParsedNames.Of(b.Name));
        var isNear = agreement != NameAgreement.Different || AreSpeltAlike(a.Name, b.Name);

        // An ORCID is now and then put on the wrong author, so it counts only with a name that bears it out.
        if (a.Orcid.Length > 0 && a.Orcid == b.Orcid && (isNear || isSamePlace))
        {
            return Likeness.Orcid;
        }

        return agreement switch
        {
            NameAgreement.Full => Likeness.Name,
            NameAgreement.Initials => Likeness.Initials,
            NameAgreement.Surname => Likeness.Surname,
            _ => isSamePlace && isNear ? Likeness.Position : Likeness.None,
        };
    }

    private static bool AreSpeltAlike(string a, string b)
    {
        if (!ParsedNames.Of(a).IsUsable || !ParsedNames.Of(b).IsUsable || a.Length > LongestCompared || b.Length > LongestCompared)
        {
            return false;
        }

        var isGivenNameNear = NameComparison.Align(ParsedNames.Of(a), ParsedNames.Of(b)) is { } aligned
            && GivenNames.AreNear(aligned.Left, aligned.Right);
        return isGivenNameNear || new JaroWinkler().Similarity(Sorted(a), Sorted(b)) >= LeastSimilarity;

        static string Sorted(string name) => string.Join(' ', Titles.Words(name).Order(StringComparer.Ordinal));
    }

    private readonly record struct Offer(int Source, int Target, Likeness Ground)
    {
        /// <summary>Among equal grounds, the same place in both bylines wins.</summary>
        public int Rank => (2 * (int)Ground) + (Source == Target ? 1 : 0);
    }
}
