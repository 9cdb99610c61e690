using System.CommandLine;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Fields;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class TrainCommand : DocumentsCommand
{
    private readonly Option<string> model = new("--model") { Description = "The model file to write.", HelpName = "FILE", Required = true };
    private readonly Option<string> labelsFrom = new Option<string>("--labels-from")
    {
        Description = "Take each document's field from its labels, or from its journal's name.",
        DefaultValueFactory = _ => "labels",
    }.AcceptOnlyFromAmong("labels", "journals");

    private readonly Option<int> perLabel = new("--per-label") { Description = "The most documents to sample for one label.", HelpName = "N", DefaultValueFactory = _ => 5_000 };
    private readonly Option<string> journalRules = AuditCommand.JournalRulesOption();
    private readonly Option<string> words = new("--field-words") { Description = "Lists of each discipline's typical words, in place of the built-in ones.", HelpName = "FILE" };
    private readonly Option<string> output = new("--out") { Description = "A folder for summary.json and rejects.csv.", HelpName = "DIR" };

    public TrainCommand()
        : base("train", "Train a model that gives a document one field.", "mapper subjects train fixtures/subjects/papers.jsonl --model out/fields.model") =>
        Takes([Documents, model, labelsFrom, perLabel, journalRules, words, output, .. Reading.All]);

    protected override Closing Run(ParseResult given, Job job)
    {
        var (path, most) = (given.GetRequiredValue(model), AtLeast(5, given, perLabel));
        var fromJournals = given.GetValue(labelsFrom) == "journals";
        if (given.GetValue(journalRules) is not null && !fromJournals)
        {
            throw MapperException.Usage("--journal-rules needs --labels-from journals.");
        }

        ModelFile.CheckReplaceable(path);
        using var folder = given.GetValue(output) is { } location ? new ResultFolder(location, job) : null;
        var journals = fromJournals ? JournalFields.Load(given.GetValue(journalRules), job) : null;
        var vocabulary = FieldVocabulary.Load(given.GetValue(words), job);
        var summary = new JsonObject();

        // Training happens within the writing, so that a place that cannot be written fails first.
        OutputStream.Replace(path, stream =>
        {
            (var trained, summary) = Training.Run(new TrainingSet(ReadDocuments(given, job), journals, most, job), vocabulary, given.GetRequiredValue(Documents), job);
            ModelFile.Write(trained, stream);
        });

        var rejects = Rejects.Of(job);
        summary["rejected"] = rejects.Count;
        folder?.Publish(summary);
        foreach (var (file, line, reason) in rejects.Read().Take(folder is null ? 1 : 0))
        {
            job.Warn($"{Plural.Of(rejects.Count, "row")} could not be read, such as {file}, line {line}: {reason}. Give --out to list them.");
        }

        return new Closing(summary, Describe(summary, path));
    }

    private static string Describe(JsonObject summary, string path)
    {
        var (counts, held) = (summary["counts"]!, summary["held_out"]!);
        var labels = held["labels"]!.AsObject();
        var width = labels.Max(label => label.Key.Length);
        return string.Join('\n', [
            $"Trained on {(int)counts["trained_on"]!:N0} of {(long)counts["documents"]!:N0} documents, with {counts["labels"]} labels: see {path}.",
            $"On {Plural.Of((int)held["documents"]!, "held-out document")}: accuracy {(double)held["accuracy"]!:0.000}, MCC {(double)held["mcc"]!:0.000}.",
            .. labels.Select(label => $"  {label.Key.PadRight(width)}  F1 {(double)label.Value!["f1"]!:0.000} on {(int)label.Value["documents"]!:N0}"),
        ]);
    }
}
