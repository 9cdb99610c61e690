using System.CommandLine;
using Mapper.Cli.Commands.Mapping;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.History;

internal sealed class VerifyCommand : JobCommand
{
    private readonly ResultsOptions results = new();
    private readonly Option<string> decisions = MappingOptions.Decisions();

    public VerifyCommand()
        : base("verify", "Check the store, its last results and the decisions, and name any damage and its repair.", "mapper verify out") =>
        Takes(results.Folder, results.Store, decisions);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new VerifyOptions(given.GetValue(results.Folder)) { Store = given.GetValue(results.Store), Decisions = given.GetValue(decisions) };
        var summary = engine.Verify(options, cancellation);
        if (summary.Damage.Count == 0)
        {
            return new Closing(summary, summary.Run is { } run ? $"No damage, up to and with run {run}." : "No damage.");
        }

        List<string> lines = [$"Found damage in {Plural.Of(summary.Damage.Count, "place")}."];
        foreach (var group in summary.Damage.GroupBy(damage => damage.Remedy).OrderByDescending(group => group.Key))
        {
            lines.Add(Advice(group.Key));
            lines.AddRange(group.Select(damage => $"  {damage.Part}: {damage.Problem}{(damage.Source is null ? "" : $" (source {damage.Source})")}"));
        }

        return new Closing(summary, string.Join('\n', lines), Failure.Failed);
    }

    private static string Advice(Remedy remedy) => remedy switch
    {
        Remedy.Rebuild => "Run 'mapper map' with --rebuild, which keeps the history, to repair:",
        Remedy.RebuildWithLessHistory => "Restore a backup, or run 'mapper map' with --rebuild and let the history start after the damage, to repair:",
        Remedy.RestoreStore => "Restore the store from a backup to repair:",
        _ => "Restore the decisions from a backup or an export, or name their file with --decisions, to repair:",
    };
}
