using System.CommandLine;
using System.CommandLine.Parsing;

namespace Mapper.Cli.Terminal;

/// <summary>Refuses a pipe where a command needs a database, a folder or a file to write. Whatever is only read may be a pipe.</summary>
internal static class PipeRefusals
{
    private static readonly string[] InEveryCommand =
        ["--store", "--decisions", "--index", "--out", "--temp", "--metrics", "--results", "--vectors", "RESULTS", "SHARD", "SHARDS"];

    public static void Check(string command, ParseResult given)
    {
        foreach (var symbol in given.CommandResult.Children.Concat(given.RootCommandResult.Children))
        {
            var name = symbol switch
            {
                OptionResult option => option.Option.Name,
                ArgumentResult argument => argument.Argument.Name,
                _ => "",
            };
            if (!NeedsDisk(command, name, given))
            {
                continue;
            }

            foreach (var token in symbol.Tokens)
            {
                Engine.RefusePipe(name, token.Value);
            }
        }
    }

    private static bool NeedsDisk(string command, string name, ParseResult given) => (command, name) switch
    {
        ("subjects train", "--model") or ("decisions export", "CSV") => true,

        // The merge reads the shards' input again.
        ("index", "OPENALEX") => given.GetResult("--shard") is OptionResult { Implicit: false },
        _ => InEveryCommand.Contains(name),
    };
}
