using System.CommandLine;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;
using Microsoft.Extensions.Logging;

namespace Mapper.Cli.Commands.Review;

internal sealed partial class ServeCommand : JobCommand
{
    private readonly Argument<string[]> results = new("RESULTS") { Description = "The result folders to review.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> store = new("--store") { Description = "The mapping's store. [default: mapper.db in RESULTS]", HelpName = "FILE" };
    private readonly Option<string> decisions = new("--decisions")
    {
        Description = "The decisions file. [default: decisions.db beside the store, or else in the first folder]",
        HelpName = "FILE",
    };
    private readonly Option<string> scheme = new("--scheme") { Description = "A subject scheme to browse and revise.", HelpName = "FILE" };
    private readonly Option<string> groups = new("--groups")
    {
        Description = "A rule file that says which of the scheme's roots are related.",
        HelpName = "FILE",
    };
    private readonly Option<int> port = new("--port") { Description = "The port; 0 takes any free one.", HelpName = "N", DefaultValueFactory = _ => 8080 };
    private readonly Option<string> bind = new("--bind")
    {
        Description = "The address to listen on. Any but loopback needs a token. [default: 127.0.0.1]",
        HelpName = "ADDRESS",
    };
    private readonly Option<string> tokenFile = new("--token-file")
    {
        Description = "A file with the token that reviewers must give. [default: $MAPPER_TOKEN]",
        HelpName = "FILE",
    };
    private readonly Option<string[]> hosts = new("--allow-host")
    {
        Description = "A host name by which the server is called. May be repeated.",
        HelpName = "NAME",
    };
    private readonly Option<string> reviewer = new("--reviewer")
    {
        Description = "Who decides, until a browser gives a name. [default: your login]",
        HelpName = "NAME",
    };

    public ServeCommand()
        : base("serve", "Review results in a browser.", "mapper serve out", "mapper serve --scheme fixtures/schemes/computing.csv --decisions out/decisions.db")
    {
        Takes(results, store, decisions, scheme, groups, port, bind, tokenFile, hosts, reviewer);
    }

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var token = Environment.GetEnvironmentVariable("MAPPER_TOKEN")?.Trim();
        var options = new ServeOptions(given.GetValue(results) ?? [])
        {
            Store = given.GetValue(store),
            Decisions = given.GetValue(decisions),
            Scheme = given.GetValue(scheme),
            Groups = given.GetValue(groups),
            Port = given.GetValue(port),
            Bind = given.GetValue(bind),
            TokenFile = given.GetValue(tokenFile),
            Token = string.IsNullOrEmpty(token) ? null : token,
            AllowHost = given.GetValue(hosts) ?? [],
            Reviewer = given.GetValue(reviewer),
        };
        var server = engine.Serve(options, cancellation);
        using (server)
        {
            LogServing(engine.Log, server.Address, server.Decisions);
            cancellation.WaitHandle.WaitOne();
        }

        var json = JsonText.Of(new JsonObject { ["decisions"] = server.Decisions });
        return new Closing(json, server.HasNewDecisions ? $"Stopped. Decisions are in {server.Decisions}." : "Stopped.");
    }

    [LoggerMessage(LogLevel.Information, "Serving on {Address}, with decisions in {Decisions}. Press Ctrl+C to stop.")]
    private static partial void LogServing(ILogger logger, string address, string decisions);
}
