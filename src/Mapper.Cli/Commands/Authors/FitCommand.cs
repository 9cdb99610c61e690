using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Authors;

internal sealed class FitCommand : JobCommand
{
    private readonly Argument<string[]> inputs = new("INPUT")
    {
        Description = "One or more inputs with labelled mentions.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> output = OutOption();

    private readonly Option<int> folds = new("--folds")
    {
        Description = "Into how many parts the blocks are divided for cross-validation.",
        HelpName = "N",
        DefaultValueFactory = _ => 5,
    };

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

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new AuthorFitOptions([.. given.GetRequiredValue(inputs)], given.GetRequiredValue(output))
        {
            Truth = given.GetValue(truths) ?? [],
            Folds = given.GetValue(folds),
        };
        var summary = engine.FitAuthorRules(options, cancellation);
        var lines = summary.Sets.Select(set => $"{set.Input}: B-cubed F1 {set.HeldOut.F1} held out, {set.Fitted.F1} as fitted.\n");
        return new Closing(summary, $"{string.Concat(lines)}Use the rules with --rules {summary.Rules}");
    }
}
