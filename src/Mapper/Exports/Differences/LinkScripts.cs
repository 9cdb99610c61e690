using System.Text.RegularExpressions;
using Mapper.Exports.Sssom;
using Mapper.Files;
using Mapper.Storage;

namespace Mapper.Exports.Differences;

/// <summary>Starts the scripts that a difference is asked for in.</summary>
internal sealed partial class LinkScripts(DiffOptions options, Store store, RunPair runs)
{
    private readonly Curies sources = new("source", store.Source["format"], options.SourcePrefix);
    private readonly Curies targets = new("target", store.Target["format"], options.TargetPrefix);

    private readonly string name = PlainName().IsMatch(options.Name) ? options.Name : throw MapperException.Usage(
        $"--name should be up to 40 small letters, digits and underscores that start with a letter, not {MapperException.Quote(options.Name)}.");

    /// <param name="folder">Takes the scripts. It loses those of an earlier difference in other formats, which would look like this one's.</param>
    /// <param name="stem">Starts the files' names.</param>
    /// <param name="links">Ends the name of the table or graph.</param>
    /// <param name="predicate">The mapping property of SKOS that states a link.</param>
    public List<LinkScript> Start(ResultFolder folder, string stem, string links, string predicate)
    {
        List<LinkScript> scripts = [];
        foreach (var format in Enum.GetValues<ScriptFormat>())
        {
            var file = format == ScriptFormat.Sparql ? $"{stem}.ru" : $"{stem}.{format.ToString().ToLowerInvariant()}.sql";
            if (!options.Format.Contains(format))
            {
                folder.Withdraw([file]);
                continue;
            }

            var output = folder.Create(file);
            scripts.Add(format switch
            {
                ScriptFormat.Postgresql => new PostgresScript(output, $"{name}_{links}", runs),
                ScriptFormat.Sqlite => new SqliteScript(output, $"{name}_{links}", runs),
                _ => new SparqlScript(output, new LinkGraph($"urn:{name}:{links}", predicate, sources, targets), runs),
            });
        }

        scripts.ForEach(script => script.Start());
        return scripts;
    }

    [GeneratedRegex(@"^[a-z][a-z0-9_]{0,39}\z")]
    private static partial Regex PlainName();
}
