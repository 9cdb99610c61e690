using Mapper.Authors.Clustering;
using Mapper.Authors.Stepped;
using Mapper.Authors.Weighted;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Authors;

/// <summary>A rule file: how names are blocked, how evidence is scored, and the score at which to join.</summary>
internal abstract class AuthorRules
{
    public const string Default = "default";

    /// <summary>Format 2 added the second pass.</summary>
    private const int Format = 2;

    public static IReadOnlyList<string> Presets { get; } = [Default, "paper-precision", "paper-recall"];

    public string Name { get; private set; } = "";

    /// <summary>The file's JSON, which a result keeps so that it can be explained later.</summary>
    public string Text { get; private set; } = "";

    public double Threshold { get; protected init; }

    /// <summary>A score this near the threshold, on either side, is listed for review.</summary>
    public double Doubt { get; protected init; }

    /// <summary>The Jaro-Winkler similarity that holds sorted neighbours in one block; null to block by surname and initial.</summary>
    public double? NeighbourSimilarity { get; protected init; }

    public abstract IReadOnlyList<string> RuleNames { get; }

    /// <summary>Whether the rules need each clue's frequency in the whole input, and use ORCIDs.</summary>
    public bool IsWeighted => this is WeightedRules;

    /// <summary>Whether the rules judge how ambiguous each name is. Such rules also set repeated rows aside, and block by more keys.</summary>
    public virtual bool HasTwoPasses => false;

    /// <summary>A preset by its name, or else a file.</summary>
    public static AuthorRules Load(string name, Job job)
    {
        if (Presets.Contains(name))
        {
            return From(name, RuleFile.BuiltIn(typeof(AuthorRules).Assembly, $"authors-{name}", Format));
        }

        if (!Path.Exists(name))
        {
            throw MapperException.Usage($"--rules {MapperException.Quote(name)} is neither a file nor one of {string.Join(", ", Presets)}.");
        }

        return From(name, RuleFile.Load(name, job, Format));
    }

    public static string PresetText(string name) => Presets.Contains(name)
        ? RuleFile.BuiltInText(typeof(AuthorRules).Assembly, $"authors-{name}")!
        : throw MapperException.Usage($"{MapperException.Quote(name)} is not one of {string.Join(", ", Presets)}.");

    public static AuthorRules Parse(string name, string text) => From(name, RuleFile.Parse(name, text, Format));

    public abstract Clusterer Start(NameBlock block, Rarity rarity);

    public ClusteredBlock Cluster(NameBlock block, Rarity rarity, StatedPairs pairs) =>
        block.Mentions.Count == 1 ? new ClusteredBlock(block, [], []) : new BlockClustering(block, this, rarity, pairs.Within(block)).Run();

    public bool IsDoubtful(Judgement judgement) =>
        judgement.Basis == Judgement.Scored && Math.Abs(judgement.Score - Threshold) < Doubt;

    /// <summary>The rules that gave or took points, such as <c>prior -2.1; coauthors +4</c>.</summary>
    public string Breakdown(Judgement judgement)
    {
        var rules = RuleNames.Zip(judgement.Points, KeyValuePair.Create).Where(rule => Math.Abs(rule.Value) >= 0.005);
        return string.Join("; ", rules.Select(rule => $"{rule.Key} {rule.Value:+0.##;-0.##}"));
    }

    public static double Within(RuleFile value, double least, double most)
    {
        var number = value.Number();
        return number >= least && number <= most ? number : throw value.Error($"should be between {least} and {most}, not {number}");
    }

    private static AuthorRules From(string name, RuleFile file)
    {
        AuthorRules rules = file["method"].Text() switch
        {
            "stepped" => new SteppedRules(file),
            "weighted" => WeightedRules.Read(file),
            var other => throw file["method"].Error($"should be stepped or weighted, not {MapperException.Quote(other)}"),
        };
        rules.Name = name;
        rules.Text = file.Value.GetRawText();
        return rules;
    }
}
