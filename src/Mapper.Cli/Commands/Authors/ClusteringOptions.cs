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

    private readonly Option<string[]> column = new("--column")
    {
        Description = "The column that holds a field, such as authors=Byline or name=Person. May be repeated.",
        HelpName = "FIELD=NAME",
    };

    public Argument<string[]> Input { get; } = new("INPUT")
    {
        Description = "Tables of mentions, or any collections whose records have authors.",
        Arity = ArgumentArity.OneOrMore,
    };

    /// <summary>The options that a result keeps, and that hold for whatever is added to it.</summary>
    public Option[] Kept => [rules, pairs, name, maxBlock, ignoreAuthorIds];

    public Symbol[] All => [Input, .. Kept, column, allowPartial];

    public MentionInput Mentions(ParseResult given) => MentionInput.FromPaths(given.GetRequiredValue(Input));

    public AuthorAdditionOptions Addition(ParseResult given, string folder) =>
        new(Mentions(given), folder) { Columns = given.GetValue(column) ?? [], AllowPartial = given.GetValue(allowPartial) };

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
            Columns = given.GetValue(column) ?? [],
        };
}
