using System.CommandLine;

namespace Mapper.Cli.Commands.Linking;

/// <summary>The options that link and dedupe share.</summary>
internal sealed class LinkingOptions
{
    public ReadingOptions Reading { get; } = new();

    public Option<string> Rules { get; } = new("--rules")
    {
        Description = "A file of weights and thresholds that override the built-in ones.",
        HelpName = "FILE",
    };

    public IEnumerable<Option> All => [Rules, .. Reading.All];
}
