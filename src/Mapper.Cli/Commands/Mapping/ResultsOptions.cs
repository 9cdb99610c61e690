using System.CommandLine;

namespace Mapper.Cli.Commands.Mapping;

/// <summary>The two ways to name the results that a command reads: by their folder, or by their store.</summary>
internal sealed class ResultsOptions
{
    public Argument<string?> Folder { get; } = new("RESULTS") { Description = "The --out of a run.", Arity = ArgumentArity.ZeroOrOne };

    public Option<string> Store { get; } = MappingOptions.Store("Its store, which alone stands for its last run. [default: mapper.db in RESULTS]", required: false);
}
