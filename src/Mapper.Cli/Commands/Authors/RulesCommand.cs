using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Authors;

internal sealed class RulesCommand : JobCommand
{
    private readonly Argument<string> preset = new("NAME")
    {
        Description = string.Join(", ", AuthorRuleFile.Presets),
        DefaultValueFactory = _ => AuthorRuleFile.Presets[0],
    };

    public RulesCommand()
        : base("rules", "Print a built-in rule file, as a start for your own.", "mapper authors rules paper-precision") => Takes(preset);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var rules = Engine.AuthorPreset(given.GetRequiredValue(preset));
        return new Closing(rules, rules.Text);
    }
}
