using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class LookupCommand : JobCommand
{
    private readonly Argument<string[]> ids = new("ID") { Description = "A PID, OMID or OpenAlex ID, in any spelling.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> store = MappingOptions.Store("The store that map or index made, or the result folder that holds it.");
    private readonly Option<string> decisions = MappingOptions.Decisions();
    private readonly Option<string> asOf = MappingOptions.AsOf();
    private readonly Option<string> sourceName = new("--source-name")
    {
        Description = "Which of the store's sources to answer for. [default: the one whose results lie beside it]",
        HelpName = "NAME",
    };
    private readonly Option<string> list = new("--file") { Description = "Look up a whole list or spreadsheet; - for standard input.", HelpName = "LIST" };
    private readonly Option<string> output = new("--out") { Description = "With --file, the folder for lookup.csv.", HelpName = "DIR" };
    private readonly Option<string[]> idColumn = new("--id-column")
    {
        Description = "With --file, a column that holds identifiers. [default: told by heading and content]",
        HelpName = "NAME",
    };

    public LookupCommand()
        : base(
            "lookup",
            "Say what an identifier maps to, and why, or look up a whole list.",
            "mapper lookup https://doi.org/10.5555/TIDE.2019.014 omid:br/06013 --store out/mapper.db",
            "mapper lookup --file fixtures/reading-list.csv --store out/mapper.db --out looked-up") =>
        Takes(ids, store, decisions, asOf, sourceName, list, output, idColumn);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var named = given.GetValue(ids) ?? [];
        if (given.GetValue(list) is { } file)
        {
            return named.Length == 0
                ? LookUpList(file, given, engine, cancellation)
                : throw new UsageException($"Give either identifiers or --file, not both: {UsageException.Quote(named[0])} is one too many.");
        }

        if (named is [] or ["-"])
        {
            throw new UsageException("ID is needed, or a list of them with --file. For standard input, write --file -.");
        }

        if (given.GetValue(output) is not null || given.GetValue(idColumn) is [_, ..])
        {
            throw new UsageException("--out and --id-column go with --file. Without it, the answers are printed.");
        }

        var summary = engine.Lookup(new LookupOptions(named, given.GetRequiredValue(store))
        {
            Decisions = given.GetValue(decisions),
            AsOf = given.GetValue(asOf),
            SourceName = given.GetValue(sourceName),
        });
        return new Closing(summary, string.Join("\n\n", summary.Answers.Select(LookupText.Describe)));
    }

    private Closing LookUpList(string file, ParseResult given, Engine engine, CancellationToken cancellation)
    {
        if (given.GetValue(decisions) is not null)
        {
            throw new UsageException("--file gives the computed links, so it takes no --decisions. Join its result with resolved.csv for the decided ones.");
        }

        var folder = given.GetValue(output) ?? throw new UsageException("--file needs --out, the folder for lookup.csv.");
        var options = new LookupListOptions(file, given.GetRequiredValue(store), folder)
        {
            IdColumn = given.GetValue(idColumn) ?? [],
            AsOf = given.GetValue(asOf),
            SourceName = given.GetValue(sourceName),
        };
        var summary = engine.LookupList(options, cancellation);
        return new Closing(summary, $"""
            {summary.Rows,12:N0}  rows, looked up by {string.Join(", then ", summary.IdColumns)}
            {summary.Linked,12:N0}  linked
            {summary.SourceOnly,12:N0}  only in the source
            {summary.TargetOnly,12:N0}  only in the target
            {summary.NotFound,12:N0}  not found
            The list is in {Path.Combine(folder, "lookup.csv")}.
            """);
    }
}
