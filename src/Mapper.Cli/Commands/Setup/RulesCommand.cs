using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Setup;

internal sealed class RulesCommand : JobCommand
{
    private readonly Argument<string> name = new("NAME")
    {
        Description = "Which one. Without it, their names are listed.",
        HelpName = "NAME",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public RulesCommand()
        : base("rules", "Print a built-in rule file, to start your own from.", "mapper rules triage")
    {
        name.CompletionSources.Add(_ => Names);
        Takes(name);
    }

    private static IEnumerable<string> Names => RuleFiles.BuiltIn.Keys.Concat(SubjectRuleFiles.BuiltIn.Keys).Order(StringComparer.Ordinal);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        if (given.GetValue(name) is not { } wanted)
        {
            return new Closing(JsonText.Of(new JsonArray([.. Names.Select(each => (JsonNode)each)])), string.Join('\n', Names));
        }

        var text = RuleFiles.BuiltIn.GetValueOrDefault(wanted) ?? SubjectRuleFiles.BuiltIn.GetValueOrDefault(wanted)
            ?? throw new UsageException($"No rule file is named {UsageException.Quote(wanted)}; there are {string.Join(", ", Names)}.");
        var withComments = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        return new Closing(JsonText.Of(JsonNode.Parse(text, documentOptions: withComments)!), text);
    }
}
