using System.CommandLine;

namespace Mapper.Cli.Commands;

/// <summary>Every command, in the order of the help page. A command is built only when it may be needed.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<(string Name, Func<Command> Create)> Commands { get; } =
    [
        // Mapping
        ("map", () => new Mapping.MapCommand()),
        ("index", () => new Mapping.IndexCommand()),
        ("merge", () => new Mapping.MergeCommand()),
        ("lookup", () => new Mapping.LookupCommand()),
        ("status", () => new Mapping.StatusCommand()),
        ("rollback", () => new Mapping.RollbackCommand()),
        ("export", Exports.ExportGroup.Create),
        ("alignoa", () => new Mapping.AlignoaCommand()),

        // History
        ("diff", () => new History.DiffCommand()),
        ("backup", () => new History.BackupCommand()),
        ("verify", () => new History.VerifyCommand()),
        ("prune", () => new History.PruneCommand()),

        // Review
        ("provenance", () => new Review.ProvenanceCommand()),
        ("serve", () => new Review.ServeCommand()),
        ("decisions", () => new Review.DecisionsCommand()),

        // Authors
        ("authors", () => new Authors.AuthorsCommand()),

        // Linking
        ("link", () => new Linking.LinkCommand()),
        ("dedupe", () => new Linking.DedupeCommand()),

        // Subjects
        ("subjects", Subjects.SubjectsGroup.Create),

        // Graph
        ("graph", () => new Command("graph", "Publish a collection as RDF, describe it and embed its entities.")
        {
            new Graph.ExportCommand(), new Graph.StatsCommand(), new Graph.EmbedCommand(), new Graph.SimilarCommand(),
        }),

        // Setup
        ("rules", () => new Setup.RulesCommand()),
        ("completion", () => new Setup.CompletionCommand()),
    ];
}
