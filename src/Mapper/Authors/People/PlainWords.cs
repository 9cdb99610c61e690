using Mapper.Authors.Clustering;

namespace Mapper.Authors.People;

/// <summary>Says what a judgement rests on, for someone who has not read the rules.</summary>
internal static class PlainWords
{
    /// <summary>Fewer points than this are not worth a reader's time.</summary>
    private const double LeastPoints = 0.25;

    /// <summary>Such as "They share co-authors (+2.1)", the weightiest first.</summary>
    public static List<string> Reasons(Judgement judgement, AuthorRules rules) => [.. rules.RuleNames.Zip(judgement.Points, KeyValuePair.Create)
        .Where(rule => Math.Abs(rule.Value) >= LeastPoints)
        .OrderByDescending(rule => Math.Abs(rule.Value))
        .Select(rule => $"{(rule.Value > 0 ? For(rule.Key) : Against(rule.Key))} ({rule.Value:+0.#;-0.#})")];

    public static string Verdict(Judgement judgement, AuthorRules rules)
    {
        var chance = rules.IsWeighted ? $", or a chance of about {100 / (1 + Math.Exp(-judgement.Score)):0}% that they are one person" : "";
        return $"The score is {Rounding.To(judgement.Score, 2)}{chance}. Two clusters are joined from {rules.Threshold} up.";
    }

    /// <summary>Why a join was made, in a few words.</summary>
    public static string Ground(Judgement join) => join.Basis switch
    {
        Judgement.Scored when join.Evidence.Length == 0 => $"The name alone (score {join.Score:0.#})",
        Judgement.Scored => $"Shares {join.Evidence} (score {join.Score:0.#})",
        Judgement.MustLink => "A reviewer or a stated pair says so",
        Judgement.RepeatedRow => "The same row, entered twice",
        "orcid" => $"The same ORCID, {join.Evidence}",
        "author_id" => $"The input gives both the author id {join.Evidence}",
        _ => "The same organisation",
    };

    private static string For(string rule) => rule switch
    {
        "prior" => "Few other people of this name are in sight",
        "name" => "The names agree, and few people would have them",
        "email" => "They have the same e-mail address",
        "coauthors" => "They share co-authors",
        "affiliation" => "Their affiliations are alike",
        "topics" => "They write on like topics",
        "venue" => "They publish in the same places",
        "references" => "They cite the same papers, or each other",
        "years" => "Their years fit one career",
        _ => $"They agree in {rule.Replace('_', ' ')}",
    };

    private static string Against(string rule) => rule switch
    {
        "prior" => "The name may be several people's, so it takes evidence to join them",
        "name" => "The name is common, or they write it differently",
        "coauthors" => "They write with different people",
        "affiliation" => "Their affiliations differ",
        "topics" => "They write on different topics",
        "years" => "They were not active in the same years",
        _ => $"They differ in {rule.Replace('_', ' ')}",
    };
}
