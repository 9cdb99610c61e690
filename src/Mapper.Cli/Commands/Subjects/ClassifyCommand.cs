using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class ClassifyCommand : DocumentsCommand
{
    private readonly Option<string> model =
        new("--model") { Description = "A model made by subjects train.", HelpName = "FILE", Required = true };
    private readonly Option<string> output = OutOption();
    private readonly Option<int> top = TopOption("How many fields to list for one document.", new ClassifyOptions("", "", "").Top);

    public ClassifyCommand()
        : base("classify", "Give each document a field of study.",
            "mapper subjects classify fixtures/subjects/papers.jsonl --model fixtures/formats/fields-1.model --out out/fields") =>
        Takes([Documents, model, output, top, .. Reading.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new ClassifyOptions(given.GetRequiredValue(Documents), given.GetRequiredValue(model), given.GetRequiredValue(output))
        {
            Top = given.GetValue(top),
            Columns = Reading.Columns(given),
            AllowPartial = Reading.AllowPartial(given),
        };
        return Close(engine.Classify(options, cancellation), "field", "fields");
    }
}
