using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Authors;

internal sealed class EvaluateCommand : JobCommand
{
    private readonly ClusteringOptions clustering = new();
    private readonly Option<string> output = OutOption();

    private readonly Option<string> truth = new("--truth")
    {
        Description = "A table of mention_id,cluster_id. [default: the ORCIDs, hidden from the rules]",
        HelpName = "FILE",
    };

    public EvaluateCommand()
        : base(
            "evaluate",
            "Score a rule file against a truth table, or against ORCIDs that it is not shown.",
            "mapper authors evaluate fixtures/authors/mentions.csv --truth fixtures/authors/truth.csv --out out/evaluation") =>
        Takes([output, truth, .. clustering.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new AuthorEvaluationOptions(clustering.Mentions(given), given.GetRequiredValue(output))
        {
            Truth = given.GetValue(truth),
        };
        var found = engine.EvaluateAuthors(clustering.Apply(options, given), cancellation);
        var lost = $"{Plural.Of(found.LostToBlocking, "true pair is", "true pairs are")} lost to blocking";
        return new Closing(found, $"""
            {Plural.Of(found.LabelledMentions, "mention is", "mentions are")} labelled by {found.Labels}.
            B-cubed:  precision {found.BCubed.Precision}, recall {found.BCubed.Recall}, F1 {found.BCubed.F1}
            Pairwise: precision {found.Pairwise.Precision}, recall {found.Pairwise.Recall}, accuracy {found.PairwiseAccuracy}; {lost}

            {"",-16}{"TP",9}{"TN",9}{"FP",9}{"FN",9}
            {Row("pairs", found.Pairs)}

            The mean points that each rule gives those pairs:
            {string.Join('\n', found.MeanPoints.Select(rule => Row(rule.Rule, rule.Points)))}
            """);
    }

    private static string Row<T>(string label, ByPairOutcome<T> figures)
    {
        T[] cells = [figures.TruePositive, figures.TrueNegative, figures.FalsePositive, figures.FalseNegative];
        return $"{label,-16}{string.Concat(cells.Select(cell => $"{cell?.ToString() ?? "-",9}"))}";
    }
}
