using System.CommandLine;
using System.CommandLine.Parsing;
using Mapper.Files;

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
            if (NeedsDisk(command, name, given) && symbol.Tokens.FirstOrDefault(token => Pipes.IsPipe(token.Value)) is { } pipe)
            {
                throw MapperException.Usage($"{name} cannot be a pipe, as {Pipes.NameOf(pipe.Value)} is: give it a path on a disk.");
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
