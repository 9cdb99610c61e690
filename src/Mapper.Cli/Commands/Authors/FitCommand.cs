using System.CommandLine;
using Mapper.Authors.Fitting;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Authors;

internal sealed class FitCommand : JobCommand
{
    private readonly Argument<string[]> inputs = new("INPUT") { Description = "One or more inputs with labelled mentions.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> output = OutOption();
    private readonly Option<int> folds = new("--folds") { Description = "Into how many parts the blocks are divided for cross-validation.", HelpName = "N", DefaultValueFactory = _ => 5 };

    private readonly Option<string[]> truths = new("--truth")
    {
        Description = "A table of mention_id,cluster_id for each input, in the same order. [default: the ORCIDs]",
        HelpName = "FILE",
        AllowMultipleArgumentsPerToken = true,
    };

    public FitCommand()
        : base(
            "fit",
            "Fit a weighted rule file to labelled mentions, and cross-validate it by block.",
            "mapper authors fit fixtures/authors/mentions.csv --truth fixtures/authors/truth.csv --out out/fitted") =>
        Takes(inputs, output, truths, folds);

    protected override Closing Run(ParseResult given, Job job)
    {
        var (locations, labels, folder) = (given.GetRequiredValue(inputs), given.GetValue(truths) ?? [], given.GetRequiredValue(output));
        if (labels.Length != 0 && labels.Length != locations.Length)
        {
            throw MapperException.Usage($"Give one --truth for each input, not {labels.Length} for {locations.Length}; or none, to use ORCIDs.");
        }

        var count = given.GetValue(folds) is >= 2 and <= 100 and var stated ? stated : throw MapperException.Usage("--folds should be between 2 and 100.");
        var summary = CrossValidation.Run([.. locations.Select((location, at) => (location, labels.ElementAtOrDefault(at)))], count, folder, job);
        var lines = summary["sets"]!.AsArray().Select(set => $"{set!["input"]}: B-cubed F1 {set["held_out_b3"]!["f1"]} held out, {set["fitted_b3"]!["f1"]} as fitted.\n");
        return new Closing(summary, $"{string.Concat(lines)}Use the rules with --rules {Path.Combine(folder, CrossValidation.RulesName)}");
    }
}
