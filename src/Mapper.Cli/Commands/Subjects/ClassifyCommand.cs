using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Fields;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class ClassifyCommand : DocumentsCommand
{
    private readonly Option<string> model = new("--model") { Description = "A model made by subjects train.", HelpName = "FILE", Required = true };
    private readonly Option<string> output = OutOption();
    private readonly Option<int> top = TopOption("How many fields to list for one document.", 1);

    public ClassifyCommand()
        : base("classify", "Give each document a field of study.",
            "mapper subjects classify fixtures/subjects/papers.jsonl --model fixtures/formats/fields-1.model --out out/fields") =>
        Takes([Documents, model, output, top, .. Reading.All]);

    protected override string ResultsOf => SubjectsTable;

    protected override Closing Run(ParseResult given, Job job)
    {
        var most = AtLeast(1, given, top);
        using var folder = new ResultFolder(given.GetRequiredValue(output), job);
        return Publish(folder, ModelFile.Read(given.GetRequiredValue(model), job).Run(ReadDocuments(given, job), most, folder, job), "field");
    }
}
