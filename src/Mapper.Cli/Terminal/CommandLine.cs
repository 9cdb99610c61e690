using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Mapper.Cli.Terminal;

/// <summary>Parses the arguments, and answers wrong usage and requests for help.</summary>
internal static class CommandLine
{
    public static int Run(string[] args, IReadOnlyList<(string Name, Func<Command> Create)> commands)
    {
        var root = new RootCommand("Matches bibliographic collections, explains where they disagree and finds their duplicates.");
        var named = commands.Where(command => command.Name == args.FirstOrDefault()).ToList();
        foreach (var (_, create) in named.Count > 0 ? named : commands)
        {
            root.Add(create());
        }

        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        // An argument that starts with @ is the user's text, never a file of further arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is not ParseErrorAction)
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }

        var name = $"mapper {NameOf(parsed.CommandResult.Command)}".TrimEnd();
        Console.Error.WriteLine(Display.Printable($"error: {Problem(parsed)} See '{name} --help'."));
        return (int)Failure.Usage;
    }

    /// <summary>The words that call a command, such as <c>export sssom</c>.</summary>
    public static string NameOf(Command command) => command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? $"{NameOf(parent)} {command.Name}".TrimStart() : "";

    private static string Problem(ParseResult parsed)
    {
        if (parsed.CommandResult.Command is not JobCommand and var group)
        {
            var mistake = parsed.UnmatchedTokens is [var word, ..] ? $"{MapperException.Quote(word)} is not a command" : "A command is needed";
            return $"{mistake}; there are {string.Join(", ", group.Subcommands.Select(command => command.Name))}.";
        }

        // The parser lists an option's values a line each.
        return string.Join(' ', parsed.Errors.Select(error => error.Message.Replace("\n\t", " ").TrimEnd('.') + ".").Distinct());
    }

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var result = standard.Invoke(parseResult);
            var command = parseResult.CommandResult.Command;
            var examples = command is JobCommand own ? own.Examples : [.. command.Subcommands.OfType<JobCommand>().Select(inner => inner.Examples[0])];
            Console.Out.WriteLine($"Examples:{string.Concat(examples.Select(example => $"\n  {example}"))}");
            return result;
        }
    }
}
