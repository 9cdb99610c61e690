using System.CommandLine;
using System.Reflection;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Setup;

internal sealed class RulesCommand : JobCommand
{
    private const string Ending = ".rules.json";

    private readonly Argument<string> name = new("NAME") { Description = "Which one. Without it, their names are listed.", HelpName = "NAME", Arity = ArgumentArity.ZeroOrOne };

    public RulesCommand()
        : base("rules", "Print a built-in rule file, to start your own from.", "mapper rules triage")
    {
        name.CompletionSources.Add(_ => Names());
        Takes(name);
    }

    private static Assembly[] Assemblies => [typeof(RuleFile).Assembly, typeof(Mapper.Subjects.Schemes.Scheme).Assembly];

    protected override Closing Run(ParseResult given, Job job)
    {
        var names = Names();
        if (given.GetValue(name) is not { } wanted)
        {
            return new Closing(new JsonArray([.. names.Select(each => (JsonNode)each)]), string.Join('\n', names));
        }

        var text = Assemblies.Select(assembly => RuleFile.BuiltInText(assembly, wanted)).OfType<string>().FirstOrDefault()
            ?? throw MapperException.Usage($"No rule file is named {MapperException.Quote(wanted)}; there are {string.Join(", ", names)}.");
        return new Closing(JsonNode.Parse(text, documentOptions: RuleFile.Lenient)!, text);
    }

    private static List<string> Names() =>
    [
        .. Assemblies.SelectMany(assembly => assembly.GetManifestResourceNames()).Where(file => file.EndsWith(Ending, StringComparison.Ordinal))
            .Select(file => file[..^Ending.Length]).Order(StringComparer.Ordinal),
    ];
}
