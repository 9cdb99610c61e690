using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class TrainCommand : DocumentsCommand
{
    private readonly Option<string> model = new("--model") { Description = "The model file to write.", HelpName = "FILE", Required = true };
    private readonly Option<string> labelsFrom = new Option<string>("--labels-from")
    {
        Description = "Take each document's field from its labels, or from its journal's name.",
        DefaultValueFactory = _ => "labels",
    }.AcceptOnlyFromAmong("labels", "journals");

    private readonly Option<int> perLabel = new("--per-label")
    {
        Description = "The most documents to sample for one label.",
        HelpName = "N",
        DefaultValueFactory = _ => new TrainClassifierOptions("", "").PerLabel,
    };

    private readonly Option<string> journalRules = AuditCommand.JournalRulesOption();

    private readonly Option<string> words = new("--field-words")
    {
        Description = "Lists of each discipline's typical words, in place of the built-in ones.",
        HelpName = "FILE",
    };

    private readonly Option<string> output = new("--out") { Description = "A folder for summary.json and rejects.csv.", HelpName = "DIR" };

    public TrainCommand()
        : base("train", "Train a model that gives a document one field.",
            "mapper subjects train fixtures/subjects/papers.jsonl --model out/fields.model") =>
        Takes([Documents, model, labelsFrom, perLabel, journalRules, words, output, .. Reading.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new TrainClassifierOptions(given.GetRequiredValue(Documents), given.GetRequiredValue(model))
        {
            LabelsFrom = Enum.Parse<LabelSource>(given.GetRequiredValue(labelsFrom), ignoreCase: true),
            PerLabel = given.GetValue(perLabel),
            JournalRules = given.GetValue(journalRules),
            FieldWords = given.GetValue(words),
            Out = given.GetValue(output),
            Columns = Reading.Columns(given),
            AllowPartial = Reading.AllowPartial(given),
        };
        var trained = engine.TrainClassifier(options, cancellation);
        var width = trained.Scores.Max(score => score.Label.Length);
        var scores = trained.Scores.Select(score => $"  {score.Label.PadRight(width)}  F1 {score.F1:0.000} on {score.Documents:N0}");
        return new Closing(trained, $"""
            Trained on {trained.TrainedOn:N0} of {trained.Documents:N0} documents, with {trained.Labels} labels: see {options.Model}.
            On {Plural.Of(trained.HeldOut, "held-out document")}: accuracy {trained.Accuracy:0.000}, MCC {trained.Mcc:0.000}.
            {string.Join('\n', scores)}
            """);
    }
}
