using System.CommandLine;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage.Decisions;
using Mapper.Subjects.Schemes.Revisions;
using Mapper.Triage.Decisions;

namespace Mapper.Cli.Commands.Review;

internal sealed class DecisionsCommand : Command
{
    public DecisionsCommand()
        : base("decisions", "Export or import reviewers' decisions as CSV.")
    {
        Add(new Import());
        Add(new Export());
    }

    private static Option<string> FileOption() => new("--decisions") { Description = "The decisions file, or the result folder that holds it.", HelpName = "FILE", Required = true };

    private sealed class Export : JobCommand
    {
        private readonly Argument<string> table = new("CSV") { Description = "The table to write." };
        private readonly Option<string> decisions = FileOption();

        public Export()
            : base("export", "Write the decisions in force to a table.", "mapper decisions export out/decisions.csv --decisions out/decisions.db") => Takes(table, decisions);

        protected override Closing Run(ParseResult given, Job job)
        {
            var (file, path, rows) = (DecisionFile.Named(given.GetRequiredValue(decisions)), given.GetRequiredValue(table), 0L);
            if (!File.Exists(file.Path))
            {
                throw new MapperException($"{file.Path} does not exist: check the path, or make a decision first.");
            }

            if (Path.GetFullPath(path) == Path.GetFullPath(file.Path))
            {
                throw MapperException.Usage("The table would replace the decisions file itself: give it another name.");
            }

            if (new FileInfo(path) is { Exists: true, Length: > 0 } && !IsDecisionTable(path, job))
            {
                throw MapperException.Usage($"{path} exists and is no table of decisions: give the table another name, or remove that file.");
            }

            OutputStream.Replace(path, stream => rows = DecisionTable.Export(file, stream));
            return new Closing(new JsonObject { ["exported"] = rows }, $"Wrote {Plural.Of(rows, "decision")} to {path}.");
        }

        private static bool IsDecisionTable(string path, Job job)
        {
            try
            {
                return Inputs.Read(path, job).Take(1).Any(file => TableLayout.Find(file, columns => columns.Contains("subject") && columns.Contains("verdict")) is not null);
            }
            catch (MapperException)
            {
                return false;
            }
        }
    }

    private sealed class Import : JobCommand
    {
        private readonly Argument<string> table = new("CSV") { Description = "A table with the columns subject, verdict and choice, such as an export." };
        private readonly Option<string> decisions = FileOption();
        private readonly Option<bool> overwrite = new("--overwrite") { Description = "Replace decisions in force that the table contradicts." };
        private readonly Option<string> reviewer = new("--reviewer") { Description = "Who decided, where a row does not say. [default: your login]", HelpName = "NAME" };

        public Import()
            : base("import", "Add the decisions of a table.", "mapper decisions import fixtures/review/decisions.csv --decisions out/decisions.db") =>
            Takes(table, decisions, overwrite, reviewer);

        protected override Closing Run(ParseResult given, Job job)
        {
            var (file, name) = (DecisionFile.Named(given.GetRequiredValue(decisions)), given.GetValue(reviewer) ?? Environment.UserName);
            var done = DecisionTable.Import(given.GetRequiredValue(table), file, name, given.GetValue(overwrite), job, SchemeDecisions.TopicKind, SchemeDecisions.RelationKind);
            if (done.Contested > 0)
            {
                job.Warn($"Left out {Plural.Of(done.Contested, "row that contradicts", "rows that contradict")} a decision in force; --overwrite takes such rows. {string.Join("; ", done.Examples)}.");
            }

            return new Closing(
                new JsonObject { ["imported"] = done.Recorded, ["unchanged"] = done.Unchanged, ["contested"] = done.Contested },
                $"Imported {Plural.Of(done.Recorded, "decision")}; {Plural.Of(done.Unchanged, "was", "were")} there already and {done.Contested:N0} left out.");
        }
    }
}
