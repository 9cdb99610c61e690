using System.Numerics;
using System.Text.Json;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Linking.Comparing;

/// <summary>What each finding weighs, in log odds, and the scores that a match and a doubtful pair must reach.</summary>
internal sealed class LinkRules
{
    private static readonly string[] Names = [.. Enum.GetNames<Finding>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];

    private static readonly Findings Plain = (Findings)Finding.PidDiffers + Finding.PartOnOneSide + Finding.NoticeDiffers
        + Finding.YearAdjacent + Finding.YearDiffers
        + Finding.VenueKindDiffers + Finding.VolumeDiffers + Finding.IssueDiffers + Finding.PagesDiffer + Finding.PagesRenumbered;

    private readonly double[] weights = new double[Names.Length];
    private double prior;
    private double match;
    private double doubt;

    public static string BuiltInText => RuleFile.BuiltInText(typeof(LinkRules).Assembly, "linking")!;

    /// <summary>The built-in rules for <c>link</c>, <c>unmapped</c> or <c>dedupe</c>, overlaid with whatever the user's file gives.</summary>
    public static LinkRules Load(string task, string? path, Job job)
    {
        var rules = new LinkRules();
        rules.Overlay(RuleFile.BuiltIn(typeof(LinkRules).Assembly, "linking"), task);
        if (path is not null)
        {
            rules.Overlay(RuleFile.Load(path, job), task);
        }

        return rules;
    }

    /// <summary>The prior and the weights of the findings, added up.</summary>
    public double Odds(Findings findings)
    {
        var sum = prior;
        for (var bits = findings.Bits; bits != 0; bits &= bits - 1)
        {
            sum += weights[BitOperations.TrailingZeroCount(bits)];
        }

        return sum;
    }

    public double Score(Findings findings) => 1 / (1 + Math.Exp(-Odds(findings)));

    public bool IsMatch(Findings findings) => Odds(findings) >= match;

    /// <summary>Whether a pair is a match, or near enough to one for a person to look at.</summary>
    public bool IsPlausible(Findings findings) => Odds(findings) >= Math.Min(doubt, match);

    /// <summary>Whether two records are shown to be different works, as opposed to saying too little.</summary>
    public bool IsContradicted(Findings findings) =>
        !IsMatch(findings)
            && Each(findings).Any(index => weights[index] < 0 && (Finding)index is not (Finding.TitleShort or Finding.TitleGeneric));

    /// <summary>As <see cref="IsContradicted"/>, but not by a garbled title or list of authors alone.</summary>
    public bool IsPlainlyContradicted(Findings findings) => !IsMatch(findings) && (findings.Bits & Plain.Bits) != 0;

    /// <summary>Each finding with its weight, such as <c>title_same +10; year_adjacent -2</c>.</summary>
    public string Evidence(Findings findings) => string.Join("; ", Each(findings).Select(index => $"{Names[index]} {weights[index]:+0.##;-0.##;0}"));

    private static IEnumerable<int> Each(Findings findings) => Enumerable.Range(0, Names.Length).Where(index => findings.Has((Finding)index));

    private static double Bounded(RuleFile value) =>
        value.Number() is >= -100 and <= 100 and var weight ? weight : throw value.Error("should be between -100 and 100");

    private static double? LogOdds(RuleFile? value) =>
        value is not { } given
            ? null
            : given.Number() is > 0 and < 1 and var score
                ? Math.Log(score / (1 - score))
                : throw given.Error("should be a score above 0 and below 1");

    private void Overlay(RuleFile file, string task)
    {
        file.Only("prior", "weights", "link", "unmapped", "dedupe");
        prior = file.Optional("prior") is { } given ? Bounded(given) : prior;
        OverlayWeights(file);
        if (file.Optional(task)?.Only("match", "doubt", "weights") is { } own)
        {
            match = LogOdds(own.Optional("match")) ?? match;
            doubt = LogOdds(own.Optional("doubt")) ?? doubt;
            OverlayWeights(own);
        }
    }

    private void OverlayWeights(RuleFile section)
    {
        foreach (var (name, weight) in section.Optional("weights")?.Only(Names).Members().Where(member => member.Key != "format") ?? [])
        {
            weights[Array.IndexOf(Names, name)] = Bounded(weight);
        }
    }
}
