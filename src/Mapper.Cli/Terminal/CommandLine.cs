using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Microsoft.Extensions.Logging;

namespace Mapper.Cli.Terminal;

/// <summary>Parses the arguments, and runs the command that they name unless they are wrong.</summary>
internal static class CommandLine
{
    public static int Run(string[] args, IReadOnlyList<(string Name, Func<Command> Create)> commands)
    {
        args = args switch { [] => ["--help"], ["help", .. var topic] => [.. topic, "--help"], _ => args };
        var named = commands.Where(command => command.Name == args[0]).ToList();

        // An argument that starts with @ is the user's text, never a file of further arguments.
        var parsed = Root(named.Count > 0 ? named : commands).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var wouldRun = parsed.Action is ParseErrorAction || parsed.Action == parsed.CommandResult.Command.Action;
        var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
        var mistake = wouldRun ? Mistakes.Find(parsed) : null;
        if (wouldRun && mistake is null)
        {
            return parsed.Invoke(configuration);
        }

        using var display = new Display(quiet: false, json: args.Contains(JobOptions.JsonLogs.Name));
        if (!wouldRun)
        {
            // Help, the version and completions.
            var code = 0;
            if (StandardStreams.TryOutput(() => code = parsed.Invoke(configuration)) is not { } problem)
            {
                return code;
            }

            display.Write(LogLevel.Error, problem);
            return (int)Failure.Failed;
        }

        var name = $"mapper {NameOf(parsed.CommandResult.Command)}".TrimEnd();
        display.Write(LogLevel.Error, $"{mistake} See '{name} --help'.");
        using var metrics = new ExitMetrics(parsed, display);
        return metrics.Record((int)Failure.Usage);
    }

    /// <summary>The words that call a command, such as <c>export sssom</c>.</summary>
    public static string NameOf(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? $"{NameOf(parent)} {command.Name}".TrimStart() : "";

    public static RootCommand Root(IEnumerable<(string Name, Func<Command> Create)> commands)
    {
        var root = new RootCommand("Matches bibliographic collections, explains where they disagree and finds their duplicates.");
        foreach (var (_, create) in commands)
        {
            root.Add(create());
        }

        foreach (var option in JobOptions.All)
        {
            option.Recursive = true;
            root.Add(option);
        }

        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new Help((HelpAction)help.Action!);

        // These would be offered as completions of a path.
        help.Aliases.Remove("/h");
        help.Aliases.Remove("/?");
        return root;
    }
}
