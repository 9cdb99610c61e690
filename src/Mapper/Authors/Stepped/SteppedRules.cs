using System.Text.Json;
using Mapper.Authors.Clustering;
using Mapper.Authors.Weighted;
using Mapper.Files;

namespace Mapper.Authors.Stepped;

internal enum SteppedFeature
{
    Affiliation,
    Coauthors,
    Titles,
    Years,
    Journals,
    Conferences,
    References,
    SelfReferences,
}

/// <summary>The rules of Färber and Ao: for each feature, a fixed score by the number of items shared.</summary>
internal sealed class SteppedRules : AuthorRules
{
    private const double LargestScore = 1e6;

    private static readonly string[] Names =
        ["affiliation", "coauthors", "titles", "years", "journals", "conferences", "references", "self_references"];

    private readonly double[][] steps;

    public SteppedRules(RuleFile file)
    {
        file.Only("method", "threshold", "doubt", "blocking_similarity", "title_words", "year_gap", "scores");
        Threshold = Within(file["threshold"], 0.001, LargestScore);
        Doubt = file.Optional("doubt") is { } doubt ? Within(doubt, 0, LargestScore) : 1;
        NeighbourSimilarity = file.Optional("blocking_similarity") is { } similarity ? Within(similarity, 0, 1) : 0.95;
        TitleWords = file.Optional("title_words") is { } words ? (int)Within(words, 0, 1000) : 10;
        YearGap = file.Optional("year_gap") is { } gap ? (int)Within(gap, 0, 1000) : 10;
        var scores = file["scores"].Only(Names);
        steps = [.. Names.Select(name => ReadSteps(scores.Optional(name)))];
    }

    public override IReadOnlyList<string> RuleNames => Names;

    /// <summary>How many of an entity's commonest title words count.</summary>
    public int TitleWords { get; }

    /// <summary>The most years between two entities' active periods that still score.</summary>
    public int YearGap { get; }

    /// <summary>The last step also serves for any greater number of shared items.</summary>
    public double Points(SteppedFeature feature, int shared)
    {
        var own = steps[(int)feature];
        return shared == 0 ? 0 : own[Math.Min(shared, own.Length) - 1];
    }

    public override Clusterer Start(NameBlock block, Rarity rarity) => new SteppedClusterer(block, this);

    /// <summary>A feature has a list of scores, one score, or none.</summary>
    private static double[] ReadSteps(RuleFile? stated)
    {
        if (stated is not { } scores)
        {
            return [0];
        }

        var items = scores.Value.ValueKind == JsonValueKind.Array ? scores.Items() : [scores];
        if (items.Count == 0)
        {
            throw scores.Error("needs at least one score");
        }

        return [.. items.Select(step => Within(step, -LargestScore, LargestScore))];
    }
}
