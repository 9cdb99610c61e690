using Mapper.Files;
using Mapper.Text.Names;

namespace Mapper.Authors.Results;

/// <summary>What the mentions of one cluster say of their author. Names and affiliations come commonest first.</summary>
internal sealed record AuthorProfile(
    string Name, string[] Variants, int Mentions, string[] PaperIds, string[] Affiliations, int[] Years, string[] Orcids, string[] AuthorIds)
{
    /// <summary>A spreadsheet's cell holds 32,767 characters.</summary>
    private const int MostAffiliations = 50;

    public static string[] Columns { get; } =
    [
        "cluster_id", "name", "variants", "mentions", "papers", "affiliations",
        "years", "first_year", "last_year", "orcids", "author_ids", "block",
    ];

    public static AuthorProfile Of(IReadOnlyList<Mention> mentions)
    {
        var variants = Commonest(mentions.Select(mention => mention.Name));
        return new AuthorProfile(
            Fullest(variants),
            variants,
            mentions.Count,
            Commonest(mentions.Select(mention => mention.PaperId)),
            [.. Commonest(mentions.SelectMany(mention => Mention.SplitList(mention.Affiliation))).Take(MostAffiliations)],
            [.. mentions.Select(mention => mention.Year).OfType<int>().Distinct().Order()],
            Commonest(mentions.Select(mention => mention.Orcid)),
            Commonest(mentions.Select(mention => mention.AuthorId)));
    }

    public static string NameOf(IReadOnlyList<Mention> mentions) => Fullest(Commonest(mentions.Select(mention => mention.Name)));

    public void WriteTo(TableWriter table, string id, string block)
    {
        table.Cell(id).Cell(Name).Cell(string.Join("; ", Variants)).Cell(Mentions).Cell(PaperIds);
        table.Cell(string.Join("; ", Affiliations)).Cell(string.Join(' ', Years));
        table.Cell(Years.Length > 0 ? $"{Years[0]}" : "").Cell(Years.Length > 0 ? $"{Years[^1]}" : "");
        table.Cell(Orcids).Cell(AuthorIds).Cell(block).EndRow();
    }

    private static string Fullest(string[] variants) => variants switch
    {
        [] => "",
        [var only] => only,
        _ => variants.MaxBy(Fullness)!,
    };

    private static int Fullness(string variant) => PersonName.Parse(variant) switch
    {
        { HasFullGivenName: true } => 2,
        { IsUsable: true } => 1,
        _ => 0,
    };

    private static string[] Commonest(IEnumerable<string> values)
    {
        var stated = values.Where(value => value.Length > 0).ToArray();
        if (stated.Length <= 1)
        {
            return stated;
        }

        return [.. stated.CountBy(value => value)
            .OrderByDescending(value => value.Value)
            .ThenBy(value => value.Key, StringComparer.Ordinal)
            .Select(value => value.Key)];
    }
}
