using System.CommandLine;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Subjects.Schemes.Revisions;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class ExportCommand : JobCommand
{
    private readonly Argument<string> source = new("SCHEME") { Description = "OpenAlex concepts or topics, CSO or SKOS." };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> decisions = new("--decisions") { Description = "Reviewers' decisions, to apply and check.", HelpName = "FILE" };
    private readonly Option<string> release = new("--release") { Description = "The name of the new version, such as 1.1.", HelpName = "NAME" };

    public ExportCommand()
        : base("export", "Write a scheme as SKOS and as CSO's CSV, with any decisions applied.", "mapper subjects export fixtures/schemes/computing.csv --out out/scheme") =>
        Takes(source, output, decisions, release);

    protected override Closing Run(ParseResult given, Job job)
    {
        using var folder = new ResultFolder(given.GetRequiredValue(output), job);
        var revision = SchemeDecisions.Load(given.GetValue(decisions));
        var revised = new RevisedScheme(SchemeFile.Read(given.GetRequiredValue(source), job), revision);
        var (scheme, table) = (revised.Scheme, folder.Table("consistency.csv", "id", "problem", "evidence"));
        foreach (var problem in revised.Problems)
        {
            if (problem.IsContradiction)
            {
                throw new MapperException($"The decisions in {given.GetValue(decisions)} make a cycle, since {problem.Evidence}. Reject one of its relations first.");
            }

            table.Row(problem.Topic, problem.Kind, problem.Evidence);
            job.Warn($"The new version has loose ends: see {Path.Combine(folder.Location, "consistency.csv")}.");
        }

        SchemeOutput.Write(scheme, folder, given.GetValue(release));
        var summary = new JsonObject
        {
            ["scheme"] = scheme.Name,
            ["counts"] = new JsonObject { ["topics"] = scheme.Topics.Count, ["decisions"] = revision.Count, ["problems"] = revised.Problems.Count },
        };
        folder.Publish(summary);
        return new Closing(summary, $"Wrote {Plural.Of(scheme.Topics.Count, "topic")} to {SchemeOutput.SkosName} and {SchemeOutput.CsoName} in {folder.Location}.");
    }
}
