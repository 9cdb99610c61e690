using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Mapper.Cli.Terminal;

/// <summary>The parser's help page, with a command's own options only, and examples.</summary>
internal sealed class Help(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var command = parseResult.CommandResult.Command;
        var isRoot = command is RootCommand;

        // The parser would show the input of 'authors' as that of its subcommands too.
        var inherited = command.Parents.OfType<Command>().SelectMany(parent => parent.Arguments).Concat<Symbol>(JobOptions.All);
        foreach (var symbol in isRoot ? [] : inherited)
        {
            symbol.Hidden = true;
        }

        var result = standard.Invoke(parseResult);
        if (!isRoot)
        {
            Console.Out.WriteLine(
                $"Options of every command, which 'mapper --help' describes:\n  {string.Join(", ", JobOptions.All.Select(option => option.Name))}\n");
        }

        var examples = command is JobCommand own ? own.Examples : command.Subcommands.Select(FirstExample);
        Console.Out.WriteLine($"Examples:{string.Concat(examples.Select(example => $"\n  {example}"))}");
        return result;
    }

    private static string FirstExample(Command command) => command is JobCommand own ? own.Examples[0] : FirstExample(command.Subcommands[0]);
}
