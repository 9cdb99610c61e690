using Mapper.Authors.Clustering;
using Mapper.Text.Names;

namespace Mapper.Authors.Weighted;

/// <summary>Two names, one from each of two clusters, that disagree.</summary>
internal readonly record struct NameClash(Variant Left, Variant Right);

/// <summary>The distinct names of a block, numbered from the fullest down, and how they agree.</summary>
internal sealed class BlockNames
{
    private readonly Variant[] variants;
    private readonly int[] numbers;
    private readonly Dictionary<PositionPair, NameParts> disagreements = [];
    private readonly int[]?[] fitting;
    private readonly int[] standsFor;
    private readonly ILookup<string, int> byGivenName;

    public BlockNames(NameBlock block, Rarity rarity)
    {
        var written = block.Mentions.Select(mention => mention.Name).Distinct().ToList();
        var parsed = written.ConvertAll(ParsedNames.Of);
        var key = KeyOf(block, parsed);
        var groups = written.Zip(parsed, (text, name) => new WrittenName(text, Oriented(name, key)))
            .GroupBy(entry => entry.Name.ToString())
            .OrderByDescending(group => group.First().Name.HasFullGivenName)
            .ThenByDescending(group => group.Key.Length)
            .ThenBy(group => group.Key, StringComparer.Ordinal)
            .ToList();
        variants = [.. groups.Select(group => group.First()).Select(first => new Variant(first.Name, first.Text, first.Name.GivenKey))];
        var byText = groups.SelectMany((group, number) => group.Select(entry => KeyValuePair.Create(entry.Text, number))).ToDictionary();
        numbers = [.. block.Mentions.Select(mention => byText[mention.Name])];

        fitting = new int[]?[variants.Length];
        standsFor = new int[variants.Length];
        byGivenName = Enumerable.Range(0, variants.Length).ToLookup(number => variants[number].Given);
        Array.ForEach(numbers, number => variants[number].Mentions++);

        var byGiven = numbers.CountBy(number => variants[number].Given).ToDictionary();
        foreach (var variant in variants)
        {
            variant.Namesakes = variant.Given.Length > 0 ? byGiven[variant.Given] + byGiven.GetValueOrDefault("") : numbers.Length;
            variant.SurnameRarity = rarity.Weigh(new Clue(ClueKind.Surname, variant.Name.Family), 0, 0);
            variant.GivenRarity = rarity.Weigh(new Clue(ClueKind.GivenName, variant.Given), 0, 0);
            variant.RarityAmongOthers = Math.Min(rarity.WeighAmongOthers(variant.Name), variant.HasCommonSurname ? 5 : double.MaxValue);
            if (variant.HasCommonSurname && variant.IsTwoSyllables)
            {
                // In a small input, even Wei Wang would look rare.
                variant.SurnameRarity = Math.Min(variant.SurnameRarity, 3);
                variant.GivenRarity = Math.Min(variant.GivenRarity, 5);
            }
        }
    }

    [Flags]
    private enum NameParts
    {
        None = 0,
        GivenNames = 1,
        Surnames = 2,

        /// <summary>The given names disagree by more than a shortening, a slip or a dropped name.</summary>
        People = 4,

        /// <summary>The surnames disagree by more than a slip.</summary>
        UnlikeSurnames = 8,
    }

    public int Count => variants.Length;

    public int Mentions => numbers.Length;

    /// <summary>How many different first given names the block has in full.</summary>
    public int GivenNameCount => byGivenName.Count - (byGivenName.Contains("") ? 1 : 0);

    public Variant this[int number] => variants[number];

    public int NumberOf(int mention) => numbers[mention];

    public Variant Of(int mention) => variants[numbers[mention]];

    /// <summary>Notes how many people each name seems to have by now.</summary>
    public void CountBearers(IEnumerable<ClusterEvidence> clusters)
    {
        var byGiven = clusters.Where(cluster => cluster.HasSeveralPapers)
            .CountBy(cluster => variants[cluster.Names[0]].Given)
            .ToDictionary();
        var all = byGiven.Values.Sum();
        foreach (var variant in variants)
        {
            variant.Bearers = variant.Given.Length > 0 ? byGiven.GetValueOrDefault(variant.Given) + byGiven.GetValueOrDefault("") : all;
        }
    }

    /// <summary>The names that agree with one, itself among them.</summary>
    public int[] Fitting(int name)
    {
        if (fitting[name] is null)
        {
            var given = variants[name].Given;
            var possible = given.Length == 0 ? Enumerable.Range(0, Count) : byGivenName[given].Concat(byGivenName[""]);
            int[] found = [.. possible.Where(other => other == name || Disagreement(variants[name].Name, variants[other].Name) == 0)];
            fitting[name] = found;
            standsFor[name] = found.Select(other => variants[other].Given).Where(other => other.Length > 0).Distinct().Count();
        }

        return fitting[name]!;
    }

    /// <summary>How many different given names in full agree with a name.</summary>
    public int StandsFor(int name) => Fitting(name).Length > 0 ? standsFor[name] : 0;

    /// <summary>Whether two names that agree say about as much: the same given name in full, or the same initials.</summary>
    public bool AreAlike(int a, int b) => a == b || (variants[a].Given.Length > 0 && variants[a].Given == variants[b].Given);

    /// <summary>Two names, one from each cluster, that no person would both write; null if there are none.</summary>
    public NameClash? Clash(ClusterEvidence a, ClusterEvidence b) => FindClash(a, b, NameParts.People);

    /// <summary>Two names, one from each cluster, whose given names differ at all; null if there are none.</summary>
    public NameClash? GivenNamesDiffer(ClusterEvidence a, ClusterEvidence b) => FindClash(a, b, NameParts.GivenNames);

    public bool SurnamesDiffer(ClusterEvidence a, ClusterEvidence b) => FindClash(a, b, NameParts.Surnames) is not null;

    public bool SurnamesAreUnlike(ClusterEvidence a, ClusterEvidence b) => FindClash(a, b, NameParts.UnlikeSurnames) is not null;

    /// <summary>The surname and initial that the block stands for. A given block has any label, so its names vote.</summary>
    private static string KeyOf(NameBlock block, List<PersonName> names)
    {
        var votes = new Dictionary<string, int>();
        foreach (var name in names)
        {
            votes[name.Key] = votes.GetValueOrDefault(name.Key) + 3;
            foreach (var other in name.Alternatives)
            {
                votes[other.Key] = votes.GetValueOrDefault(other.Key) + (NameLexicon.IsCommonSurname(other.Family) ? 2 : 0);
            }
        }

        return votes.ContainsKey(block.Key) ? block.Key : votes.MaxBy(vote => vote.Value).Key;
    }

    /// <summary>The reading that put the name in this block comes first.</summary>
    private static PersonName Oriented(PersonName name, string key) =>
        name.Key != key && name.Alternatives.FirstOrDefault(other => other.Key == key) is { } reading
            ? reading with { Alternatives = [name with { Alternatives = [] }] }
            : name;

    private NameClash? FindClash(ClusterEvidence a, ClusterEvidence b, NameParts part)
    {
        foreach (var left in a.Names)
        {
            foreach (var right in b.Names)
            {
                if (left == right || (Disagreement(PositionPair.Ordered(left, right)) & part) == 0)
                {
                    continue;
                }

                // Two names that the user's ids or pairs have put in one cluster already do not stop it from growing.
                if (!a.Names.Contains(right) && !b.Names.Contains(left))
                {
                    return new NameClash(variants[left], variants[right]);
                }
            }
        }

        return null;
    }

    private NameParts Disagreement(PositionPair pair)
    {
        if (!disagreements.TryGetValue(pair, out var parts))
        {
            parts = Disagreement(variants[pair.A].Name, variants[pair.B].Name);
            disagreements[pair] = parts;
        }

        return parts;
    }

    private static NameParts Disagreement(PersonName a, PersonName b)
    {
        // A nameless mention can be in a named cluster only by the user's word, and then speaks against nothing.
        if (!a.IsUsable || !b.IsUsable)
        {
            return NameParts.None;
        }

        var aligned = NameComparison.Align(a, b);
        var isMistyped = aligned is null && Blocking.SurnameNeighbours.AreNear(a.Family, b.Family);
        var parts = aligned is null ? NameParts.Surnames : NameParts.None;
        parts |= aligned is null && !isMistyped ? NameParts.UnlikeSurnames : NameParts.None;
        var arePeople = a.Kind == NameKind.Person && b.Kind == NameKind.Person;
        var left = aligned?.Left ?? a;
        var right = aligned?.Right ?? b;
        if (!arePeople)
        {
            parts |= NameParts.GivenNames | NameParts.People;
        }
        else if (NameComparison.CompareGiven(left, right) == NameAgreement.Different)
        {
            parts |= GivenNames.AreNear(left, right) ? NameParts.GivenNames : NameParts.GivenNames | NameParts.People;
        }
        else if (GivenNames.SecondInitialsDiffer(left, right) || GivenNames.SecondInitialsDiffer(right, left))
        {
            parts |= NameParts.GivenNames;
        }

        return parts;
    }

    private readonly record struct WrittenName(string Text, PersonName Name);
}
