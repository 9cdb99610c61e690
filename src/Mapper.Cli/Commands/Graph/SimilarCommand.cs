using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Graph;

internal sealed class SimilarCommand : JobCommand
{
    private readonly Argument<string> id =
        new("ID") { Description = "An entity's IRI, the end of it (such as W2741809807), its DOI or its label." };
    private readonly Option<string> vectors =
        new("--vectors") { Description = "The folder that 'graph embed' wrote.", HelpName = "DIR", Required = true };

    private readonly Option<int> top = new("--top")
    {
        Description = "How many neighbours to list.",
        HelpName = "N",
        DefaultValueFactory = _ => new FindSimilarOptions("", "").Top,
    };

    public SimilarCommand()
        : base("similar", "List an entity's nearest neighbours, with their labels.", "mapper graph similar paper-1 --vectors out/vectors") =>
        Takes(id, vectors, top);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new FindSimilarOptions(given.GetRequiredValue(id), given.GetRequiredValue(vectors)) { Top = given.GetValue(top) };
        var found = engine.FindSimilar(options, cancellation);
        var lines = found.Neighbours.Select(near => $"{near.Score,6:0.000}  {Describe(near.Entity)}");
        return new Closing(found, string.Join('\n', lines.Prepend($"Nearest to {Describe(found.Entity)}")));
    }

    private static string Describe(GraphEntity entity) => $"{entity.Id}  {entity.Label.ReplaceLineEndings(" ")}".TrimEnd();
}
