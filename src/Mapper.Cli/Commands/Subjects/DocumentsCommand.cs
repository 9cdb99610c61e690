using System.CommandLine;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Documents;

namespace Mapper.Cli.Commands.Subjects;

/// <summary>A command that reads documents for their subjects.</summary>
internal abstract class DocumentsCommand(string name, string description, params string[] examples) : JobCommand(name, description, examples)
{
    /// <summary>The commands that write <c>subjects.csv</c> replace each other's results whole, and so may share a folder.</summary>
    protected const string SubjectsTable = "subjects";

    protected Argument<string> Documents { get; } = new("DOCS") { Description = "Any collection, or JSON Lines with id, title, abstract (or text) and keywords." };

    protected ReadingOptions Reading { get; } = new("abstract");

    protected static Option<string> CorpusOption(string learnt) =>
        new("--corpus") { Description = $"The collection to learn {learnt} from. [default: DOCS]", HelpName = "DOCS" };

    protected static Option<string> RulesOption(string description) => new("--rules") { Description = description, HelpName = "FILE" };

    protected static Option<int> TopOption(string description, int fallback) => new("--top") { Description = description, HelpName = "N", DefaultValueFactory = _ => fallback };

    protected static int AtLeast(int least, ParseResult given, Option<int> option) =>
        given.GetValue(option) is var value && value >= least ? value : throw MapperException.Usage($"{option.Name} should be at least {least}.");

    protected static Closing Publish(ResultFolder folder, JsonObject summary, string one, string? many = null)
    {
        folder.Publish(summary);
        long Count(string key) => (long)summary["counts"]![key]!;
        var text = $"Gave {Plural.Of(Count("subjects"), one, many ?? one + "s")} to {Count("with_subjects"):N0} of {Plural.Of(Count("documents"), "document")}: "
            + $"see {Path.Combine(folder.Location, SubjectTable.FileName)}.";
        return new Closing(summary, Count("without_text") == 0 ? text : $"{text}\n{Count("without_text"):N0} had no usable text.");
    }

    protected IEnumerable<Document> ReadDocuments(ParseResult given, Job job) =>
        Document.Read(given.GetRequiredValue(Documents), job, Reading.Read(given));

    protected IEnumerable<Document>? ReadCorpus(ParseResult given, Option<string> corpus, Job job) =>
        given.GetValue(corpus) is { } location ? Document.Read(location, job, Reading.Read(given)) : null;
}
