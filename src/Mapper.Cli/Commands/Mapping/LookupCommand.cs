using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class LookupCommand : JobCommand
{
    private readonly Argument<string[]> ids = new("ID") { Description = "A PID, OMID or OpenAlex ID, in any spelling.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> store = MappingOptions.Store("The store that map or index made, or the result folder that holds it.");
    private readonly Option<string> decisions = MappingOptions.Decisions();

    public LookupCommand()
        : base("lookup", "Say what an identifier maps to, and why.", "mapper lookup https://doi.org/10.5555/TIDE.2019.014 omid:br/06013 --store out/mapper.db") =>
        Takes(ids, store, decisions);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var summary = engine.Lookup(new LookupOptions(given.GetRequiredValue(ids), given.GetRequiredValue(store)) { Decisions = given.GetValue(decisions) });
        return new Closing(summary, string.Join("\n\n", summary.Answers.Select(LookupText.Describe)));
    }
}
