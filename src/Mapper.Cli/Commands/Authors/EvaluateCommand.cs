using System.CommandLine;
using Mapper.Authors.Evaluation;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Authors;

internal sealed class EvaluateCommand : JobCommand
{
    private readonly ClusteringOptions clustering = new();
    private readonly Option<string> output = OutOption();
    private readonly Option<string> truth = new("--truth") { Description = "A table of mention_id,cluster_id. [default: the ORCIDs, hidden from the rules]", HelpName = "FILE" };

    public EvaluateCommand()
        : base(
            "evaluate",
            "Score a rule file against a truth table, or against ORCIDs that it is not shown.",
            "mapper authors evaluate fixtures/authors/mentions.csv --truth fixtures/authors/truth.csv --out out/evaluation") =>
        Takes([output, truth, .. clustering.All]);

    protected override Closing Run(ParseResult given, Job job)
    {
        var options = clustering.Read(given, job) with { Truth = given.GetValue(truth), HideOrcids = given.GetValue(truth) is null };
        var summary = new Evaluator(options, job).Run(given.GetRequiredValue(output));
        var (pairs, b3) = (summary["pairwise"]!, summary["b3"]!);
        var means = summary["mean_scores"]!.AsObject().Select(rule => $"{rule.Key,-16}{string.Concat(rule.Value!.AsObject().Select(mean => $"{mean.Value?.ToString() ?? "-",9}"))}");
        return new Closing(summary, $"""
            {Plural.Of((long)summary["labelled_mentions"]!, "mention is", "mentions are")} labelled by {summary["labels"]}.
            B-cubed:  precision {b3["precision"]}, recall {b3["recall"]}, F1 {b3["f1"]}
            Pairwise: precision {pairs["precision"]}, recall {pairs["recall"]}, accuracy {pairs["accuracy"]}; {Plural.Of((long)pairs["lost_to_blocking"]!, "true pair is", "true pairs are")} lost to blocking

            {"",-16}{"TP",9}{"TN",9}{"FP",9}{"FN",9}
            {"pairs",-16}{pairs["true_positive"],9}{pairs["true_negative"],9}{pairs["false_positive"],9}{pairs["false_negative"],9}

            The mean points that each rule gives those pairs:
            {string.Join('\n', means)}
            """);
    }
}
