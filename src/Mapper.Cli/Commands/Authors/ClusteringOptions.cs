using System.CommandLine;

namespace Mapper.Cli.Commands.Authors;

/// <summary>The input and options of the commands that cluster mentions.</summary>
internal sealed class ClusteringOptions
{
    private readonly Option<string> rules = new("--rules")
    {
        Description = $"{string.Join(", ", AuthorRuleFile.Presets)} or a rule file. [default: default]",
        HelpName = "NAME|FILE",
    };

    private readonly Option<string> pairs = new("--pairs")
    {
        Description = "A table of mention_a,mention_b,link, where link is must-link or cannot-link.",
        HelpName = "FILE",
    };

    private readonly Option<string> name = new("--name") { Description = "Run only the block of this name.", HelpName = "NAME" };

    private readonly Option<int?> maxBlock = new("--max-block")
    {
        Description = "Cut blocks at this many entities; the paper uses 500. [default: no cap]",
        HelpName = "N",
    };

    private readonly Option<bool> ignoreAuthorIds = new("--ignore-author-ids")
    {
        Description = "Start every mention alone, whatever author the input gives it.",
    };

    private readonly Option<bool> allowPartial = new("--allow-partial")
    {
        Description = "Read a snapshot although parts that its manifest lists are absent.",
    };

    public Argument<string> Input { get; } = new("INPUT") { Description = "A table of mentions, an OpenAlex snapshot or a Meta dump." };

    public Symbol[] All => [Input, rules, pairs, name, maxBlock, ignoreAuthorIds, allowPartial];

    public static Option<string> PreviousOption() => new("--previous")
    {
        Description = "An earlier result, whose cluster ids are kept. It may be the --out folder.",
        HelpName = "DIR",
    };

    /// <summary>A job's request, with these options set as they were given.</summary>
    public T Apply<T>(T options, ParseResult given)
        where T : AuthorClusteringOptions => options with
        {
            Rules = given.GetValue(rules),
            Pairs = given.GetValue(pairs),
            Name = given.GetValue(name),
            MaxBlock = given.GetValue(maxBlock),
            IgnoreAuthorIds = given.GetValue(ignoreAuthorIds),
            AllowPartial = given.GetValue(allowPartial),
        };
}
