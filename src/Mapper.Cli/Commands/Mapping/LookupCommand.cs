using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class LookupCommand : JobCommand
{
    private readonly Argument<string[]> ids = new("ID") { Description = "A PID, OMID or OpenAlex ID, in any spelling.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> store = MappingOptions.Store("The store that map or index made, or the result folder that holds it.");
    private readonly Option<string> decisions = MappingOptions.Decisions();

    public LookupCommand()
        : base("lookup", "Say what an identifier maps to, and why.", "mapper lookup https://doi.org/10.5555/TIDE.2019.014 omid:br/06013 --store out/mapper.db") =>
        Takes(ids, store, decisions);

    protected override Closing Run(ParseResult given, Job job)
    {
        using var opened = MappingOptions.OpenStore(given.GetRequiredValue(store));
        var decided = DecisionFile.ForRun(given.GetValue(decisions), DecisionFile.Beside(opened.Path), job);
        var reply = new ReviewedLookup(opened, decided).Answer(given.GetRequiredValue(ids));
        return new Closing(reply, string.Join("\n\n", reply["answers"]!.AsArray().Select(answer => LookupText.Describe(answer!))));
    }
}
