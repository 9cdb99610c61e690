using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Subjects;

/// <summary>A command that reads documents for their subjects.</summary>
internal abstract class DocumentsCommand(string name, string description, params string[] examples) : JobCommand(name, description, examples)
{
    protected Argument<string> Documents { get; } =
        new("DOCS") { Description = "Any collection, or JSON Lines with id, title, abstract (or text) and keywords." };

    protected ReadingOptions Reading { get; } = new();

    protected static Option<string> CorpusOption(string learnt) =>
        new("--corpus") { Description = $"The collection to learn {learnt} from. [default: DOCS]", HelpName = "DOCS" };

    protected static Option<string> RulesOption(string description) => new("--rules") { Description = description, HelpName = "FILE" };

    protected static Option<int> TopOption(string description, int fallback) =>
        new("--top") { Description = description, HelpName = "N", DefaultValueFactory = _ => fallback };

    /// <summary>Words a result, with the nouns for one of its subjects and for several.</summary>
    protected static Closing Close(AssignmentSummary summary, string one, string many)
    {
        var text = $"Gave {Plural.Of(summary.Subjects, one, many)} to {summary.WithSubjects:N0} of {Plural.Of(summary.Documents, "document")}: "
            + $"see {summary.TablePath}.";
        return new Closing(summary, summary.WithoutText == 0 ? text : $"{text}\n{summary.WithoutText:N0} had no usable text.");
    }
}
