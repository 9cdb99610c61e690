using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Review;

internal sealed class DecisionsCommand : Command
{
    public DecisionsCommand()
        : base("decisions", "Export or import reviewers' decisions as CSV.")
    {
        Add(new Import());
        Add(new Export());
    }

    private static Option<string> FileOption() => new("--decisions")
    {
        Description = "The decisions file, or the result folder that holds it.",
        HelpName = "FILE",
        Required = true,
    };

    private sealed class Export : JobCommand
    {
        private readonly Argument<string> table = new("CSV") { Description = "The table to write." };
        private readonly Option<string> decisions = FileOption();

        public Export()
            : base(
                "export",
                "Write the decisions in force to a table.",
                "mapper decisions export out/decisions.csv --decisions out/decisions.db") => Takes(table, decisions);

        protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
        {
            var options = new ExportDecisionsOptions(given.GetRequiredValue(table), given.GetRequiredValue(decisions));
            var summary = engine.ExportDecisions(options, cancellation);
            return new Closing(summary, $"Wrote {Plural.Of(summary.Exported, "decision")} to {options.Table}.");
        }
    }

    private sealed class Import : JobCommand
    {
        private readonly Argument<string> table = new("CSV") { Description = "A table with the columns subject, verdict and choice, such as an export." };
        private readonly Option<string> decisions = FileOption();
        private readonly Option<bool> overwrite = new("--overwrite") { Description = "Replace decisions in force that the table contradicts." };
        private readonly Option<string> reviewer = new("--reviewer")
        {
            Description = "Who decided, where a row does not say. [default: your login]",
            HelpName = "NAME",
        };

        public Import()
            : base("import", "Add the decisions of a table.", "mapper decisions import fixtures/review/decisions.csv --decisions out/decisions.db") =>
            Takes(table, decisions, overwrite, reviewer);

        protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
        {
            var options = new ImportDecisionsOptions(given.GetRequiredValue(table), given.GetRequiredValue(decisions))
            {
                Overwrite = given.GetValue(overwrite),
                Reviewer = given.GetValue(reviewer),
            };
            var summary = engine.ImportDecisions(options, cancellation);
            var unchanged = Plural.Of(summary.Unchanged, "was", "were");
            return new Closing(summary, $"Imported {Plural.Of(summary.Imported, "decision")}; {unchanged} there already and {summary.Contested:N0} left out.");
        }
    }
}
