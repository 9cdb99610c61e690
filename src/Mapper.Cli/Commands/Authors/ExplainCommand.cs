using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Authors;

internal sealed class ExplainCommand : JobCommand
{
    private readonly Argument<string> first = new("A") { Description = "A mention id." };
    private readonly Argument<string> second = new("B") { Description = "Another mention id." };

    private readonly Option<string> results = new("--results", "--out")
    {
        Description = "The folder that `mapper authors` wrote. [default: the current one]",
        HelpName = "DIR",
    };

    public ExplainCommand()
        : base("explain", "Say why two mentions were or were not joined.", "mapper authors explain m01 m02 --results out/authors") =>
        Takes(first, second, results);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var folder = given.GetValue(results) ?? ".";
        var options = new AuthorExplanationOptions(folder, given.GetRequiredValue(first), given.GetRequiredValue(second));
        var explanation = engine.ExplainAuthors(options, cancellation);
        return new Closing(explanation, explanation.Text);
    }
}
