using System.Text.Json.Nodes;
using Mapper.Files;

namespace Mapper.Authors.Evaluation;

/// <summary>The figures of the paper's Tables 6 and 7, and B³.</summary>
internal sealed record EvaluationFigures(RunFacts Facts, string Labels, long LabelledMentions)
{
    private static readonly string[] OutcomeNames = ["true_positive", "true_negative", "false_positive", "false_negative"];

    public required AuthorScore BCubed { get; init; }

    public required ByPairOutcome<long> Pairs { get; init; }

    public required long LostToBlocking { get; init; }

    public required IReadOnlyList<MeanRulePoints> MeanPoints { get; init; }

    public AuthorScore Pairwise => ClusterScore.Rounded(
        ClusterScore.Share(Pairs.TruePositive, Pairs.TruePositive + Pairs.FalsePositive),
        ClusterScore.Share(Pairs.TruePositive, Pairs.TruePositive + Pairs.FalseNegative));

    public double PairwiseAccuracy => Math.Round(ClusterScore.Share(Pairs.TruePositive + Pairs.TrueNegative, Pairs.InOrder.Sum()), 4);

    public void WriteTables(ResultFolder folder)
    {
        var confusion = folder.Table("confusion.csv", "decision", "same_person", "different_people");
        confusion.Cell("joined").Cell(Pairs.TruePositive).Cell(Pairs.FalsePositive).EndRow();
        confusion.Cell("apart").Cell(Pairs.FalseNegative).Cell(Pairs.TrueNegative).EndRow();

        var means = folder.Table("mean-scores.csv", ["rule", .. OutcomeNames]);
        foreach (var rule in MeanPoints)
        {
            means.Cell(rule.Rule);
            foreach (var mean in rule.Points.InOrder)
            {
                if (mean is { } known)
                {
                    means.Cell(known);
                }
                else
                {
                    means.Cell("");
                }
            }

            means.EndRow();
        }
    }

    public JsonObject ToJson()
    {
        var pairwise = ByOutcome(Pairs.InOrder.Select(count => (JsonNode?)count));
        pairwise["lost_to_blocking"] = LostToBlocking;
        pairwise["precision"] = Pairwise.Precision;
        pairwise["recall"] = Pairwise.Recall;
        pairwise["f1"] = Pairwise.F1;
        pairwise["accuracy"] = PairwiseAccuracy;

        var means = new JsonObject();
        foreach (var rule in MeanPoints)
        {
            means[rule.Rule] = ByOutcome(rule.Points.InOrder.Select(mean => (JsonNode?)mean));
        }

        var json = Facts.ToJson();
        json["labels"] = Labels;
        json["labelled_mentions"] = LabelledMentions;
        json["pairwise"] = pairwise;
        json["b3"] = BCubed.ToJson();
        json["mean_scores"] = means;
        return json;
    }

    private static JsonObject ByOutcome(IEnumerable<JsonNode?> values) => new(OutcomeNames.Zip(values, KeyValuePair.Create));
}
