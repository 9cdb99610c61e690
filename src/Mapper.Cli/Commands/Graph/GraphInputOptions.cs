using System.CommandLine;

namespace Mapper.Cli.Commands.Graph;

/// <summary>The arguments that say what a graph is made from.</summary>
internal sealed class GraphInputOptions
{
    private readonly Argument<string> snapshot = new("OPENALEX") { Description = "An OpenAlex snapshot in JSON Lines, or a part of one." };
    private readonly Option<bool> allowPartial = Mapping.MappingOptions.AllowPartial();
    private readonly Option<string[]> results = new("--results")
    {
        Description = "Folders that map, authors or subjects wrote, whose findings are added.",
        HelpName = "DIR...",
        AllowMultipleArgumentsPerToken = true,
    };

    public Symbol[] All => [snapshot, results, allowPartial];

    public string Snapshot(ParseResult given) => given.GetRequiredValue(snapshot);

    public string[] Results(ParseResult given) => given.GetValue(results) ?? [];

    public bool AllowPartial(ParseResult given) => given.GetValue(allowPartial);
}
