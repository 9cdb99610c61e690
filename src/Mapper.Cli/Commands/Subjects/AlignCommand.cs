using System.CommandLine;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Alignment;
using Mapper.Subjects.Schemes.Formats;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class AlignCommand : JobCommand
{
    private readonly Argument<string> source = new("SCHEME") { Description = "The scheme to map from." };
    private readonly Argument<string> target = new("OTHER") { Description = "The scheme to map to." };
    private readonly Option<string> output = OutOption();
    private readonly Option<double> threshold = new("--threshold") { Description = "The least score of a mapping, from 0 to 1.", HelpName = "SCORE", DefaultValueFactory = _ => Aligner.UsualThreshold };

    public AlignCommand()
        : base("align", "Map one scheme to another, as SSSOM.", "mapper subjects align fixtures/schemes/computing.csv fixtures/schemes/concepts.jsonl --out out/aligned") =>
        Takes(source, target, output, threshold);

    protected override Closing Run(ParseResult given, Job job)
    {
        var least = given.GetValue(threshold) is >= 0 and <= 1 and var score ? score : throw MapperException.Usage("--threshold should be between 0 and 1.");
        using var folder = new ResultFolder(given.GetRequiredValue(output), job);
        var (first, second) = (SchemeFile.Read(given.GetRequiredValue(source), job).Folded, SchemeFile.Read(given.GetRequiredValue(target), job).Folded);
        var matches = new Aligner(first, second).Align(least, job);
        SssomFile.Write(matches, first, second, folder.Create(SssomFile.Name));
        var exact = matches.Count(match => match.IsExact);
        var summary = new JsonObject
        {
            ["subject_scheme"] = first.Name,
            ["object_scheme"] = second.Name,
            ["counts"] = new JsonObject
            {
                ["subject_topics"] = first.Topics.Count,
                ["object_topics"] = second.Topics.Count,
                ["mappings"] = matches.Count,
                ["exact"] = exact,
                ["close"] = matches.Count - exact,
            },
        };
        folder.Publish(summary);
        return new Closing(summary, $"""
            Mapped {matches.Count:N0} of {Plural.Of(first.Topics.Count, "topic")} of {first.Name} to {second.Name}: {exact:N0} exactly and {matches.Count - exact:N0} closely.
            See {Path.Combine(folder.Location, SssomFile.Name)}.
            """);
    }
}
