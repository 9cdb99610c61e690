using System.CommandLine;
using System.Net;
using System.Text.Json.Nodes;
using Mapper.Cli.Commands.Mapping;
using Mapper.Cli.Terminal;
using Mapper.Jobs;
using Mapper.Storage.Decisions;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Web.Review;
using Mapper.Web.Server;
using Mapper.Web.Subjects;

namespace Mapper.Cli.Commands.Review;

internal sealed class ServeCommand : JobCommand
{
    private readonly Argument<string[]> results = new("RESULTS") { Description = "The result folders to review.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> store = new("--store") { Description = "The mapping's store. [default: mapper.db in RESULTS]", HelpName = "FILE" };
    private readonly Option<string> decisions = new("--decisions") { Description = "The decisions file. [default: decisions.db beside the store, or else in the first folder]", HelpName = "FILE" };
    private readonly Option<string> scheme = new("--scheme") { Description = "A subject scheme to browse and revise.", HelpName = "FILE" };
    private readonly Option<string> groups = new("--groups") { Description = "A rule file that says which of the scheme's roots are related.", HelpName = "FILE" };
    private readonly Option<int> port = new("--port") { Description = "The port; 0 takes any free one.", HelpName = "N", DefaultValueFactory = _ => 8080 };
    private readonly Option<string> bind = new("--bind") { Description = "The address to listen on. Any but loopback needs a token. [default: 127.0.0.1]", HelpName = "ADDRESS" };
    private readonly Option<string> tokenFile = new("--token-file") { Description = "A file with the token that reviewers must give. [default: $MAPPER_TOKEN]", HelpName = "FILE" };
    private readonly Option<string[]> hosts = new("--allow-host") { Description = "A host name by which the server is called. May be repeated.", HelpName = "NAME" };
    private readonly Option<string> reviewer = new("--reviewer") { Description = "Who decides, until a browser gives a name. [default: your login]", HelpName = "NAME" };

    public ServeCommand()
        : base("serve", "Review results in a browser.", "mapper serve out", "mapper serve --scheme fixtures/schemes/computing.csv --decisions out/decisions.db")
    {
        Takes(results, store, decisions, scheme, groups, port, bind, tokenFile, hosts, reviewer);
    }

    protected override Closing Run(ParseResult given, Job job)
    {
        var options = ReadOptions(given);
        var folders = given.GetValue(results) ?? [];
        var storePath = given.GetValue(store) is { } location ? MappingOptions.FindStore(location) : ResultAreas.FindStore(folders);
        var file = given.GetValue(decisions) is { } named ? DecisionFile.Named(named)
            : storePath is not null ? DecisionFile.Beside(storePath)
            : DecisionFile.In(folders.FirstOrDefault() ?? ".");
        var before = file.Revision;

        using var found = new ResultAreas(folders, storePath, file, job);
        List<IArea> areas = [.. found.All];
        if (given.GetValue(scheme) is { } subjects)
        {
            areas.Add(new SubjectsArea(new SchemeDesk(SchemeFile.Read(subjects, job), RootGroups.Load(given.GetValue(groups), job), file, job)));
        }

        if (areas.TrueForAll(area => area.Menu.Count == 0))
        {
            throw MapperException.Usage("There is nothing to serve: give a result folder, as in 'mapper serve out', or a --scheme.");
        }

        areas.Add(new DecisionsArea());

        using (var server = new WebServer(options, file, areas, job))
        {
            job.Inform($"Serving on {server.Address}, with decisions in {file.Path}. Press Ctrl+C to stop.");
            job.Cancellation.WaitHandle.WaitOne();
        }

        return new Closing(new JsonObject { ["decisions"] = file.Path }, file.Revision == before ? "Stopped." : $"Stopped. Decisions are in {file.Path}.");
    }

    private static string ReadToken(string path) =>
        Files.Pipes.IsStandardInput(path) ? Console.In.ReadToEnd().Trim()
        : File.Exists(path) ? File.ReadAllText(path).Trim()
        : throw new MapperException($"There is no file {path}: give --token-file one that holds the token.");

    private ServerOptions ReadOptions(ParseResult given)
    {
        var address = given.GetValue(bind) ?? "localhost";
        var token = given.GetValue(tokenFile) is { } path ? ReadToken(path) : Environment.GetEnvironmentVariable("MAPPER_TOKEN")?.Trim() is { Length: > 0 } set ? set : null;
        var options = new ServerOptions
        {
            Address = address == "localhost" ? IPAddress.Loopback
                : IPAddress.TryParse(address, out var parsed) && !address.All(char.IsAsciiDigit) ? parsed
                : throw MapperException.Usage($"--bind should be an address such as 0.0.0.0, not {MapperException.Quote(address)}."),
            Port = given.GetValue(port) is >= 0 and <= IPEndPoint.MaxPort and var number ? number : throw MapperException.Usage("--port should be between 0 and 65535."),
            Token = token,
            Hosts = given.GetValue(hosts) ?? [],
            Reviewer = given.GetValue(reviewer) ?? Environment.UserName,
        };
        options.Check();
        return options;
    }
}
