using System.CommandLine;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;
using Mapper.Graph.Embedding;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Graph;

internal sealed class SimilarCommand : JobCommand
{
    private readonly Argument<string> id = new("ID") { Description = "An entity's IRI, the end of it (such as W2741809807), its DOI or its label." };
    private readonly Option<string> vectors = new("--vectors") { Description = "The folder that 'graph embed' wrote.", HelpName = "DIR", Required = true };
    private readonly Option<int> top = new("--top") { Description = "How many neighbours to list.", HelpName = "N", DefaultValueFactory = _ => 10 };

    public SimilarCommand()
        : base("similar", "List an entity's nearest neighbours, with their labels.", "mapper graph similar paper-1 --vectors out/vectors") => Takes(id, vectors, top);

    protected override Closing Run(ParseResult given, Job job)
    {
        var count = given.GetValue(top) is >= 1 and <= 100_000 and var wanted ? wanted : throw MapperException.Usage("--top should be between 1 and 100000.");
        var neighbours = new Neighbours(given.GetRequiredValue(vectors), job);
        var centre = neighbours.Find(given.GetRequiredValue(id));
        var nearest = neighbours.Nearest(centre, count);
        var summary = new JsonObject
        {
            ["id"] = centre.Id,
            ["label"] = centre.Label,
            ["doi"] = centre.Doi,
            ["neighbours"] = new JsonArray([.. nearest.Select(near =>
                new JsonObject { ["id"] = near.Entity.Id, ["label"] = near.Entity.Label, ["doi"] = near.Entity.Doi, ["cosine"] = Math.Round(near.Cosine, 4) })]),
        };
        return new Closing(summary, string.Join('\n', nearest.Select(near => $"{near.Cosine,6:0.000}  {Describe(near.Entity)}").Prepend($"Nearest to {Describe(centre)}")));
    }

    private static string Describe(Entity entity) => $"{entity.Id}  {entity.Label.ReplaceLineEndings(" ")}".TrimEnd();
}
