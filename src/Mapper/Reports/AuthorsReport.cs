using Mapper.Authors.Clustering;
using Mapper.Authors.Mentions;
using Mapper.Authors.Results;
using Mapper.Jobs;
using Mapper.Pages;

namespace Mapper.Reports;

/// <summary>The <c>report.html</c> of an authors run. It shows totals and a fixed number of examples, so its size is bounded.</summary>
internal static class AuthorsReport
{
    public static string Render(AuthorFindings found) => new Page("Authors", Html.Join([Overview(found), Review(found), Clusters(found), Run(found)]))
    {
        Lead = $"{Plural.Of(found.Mentions, "mention")} of {Plural.Of(found.Clusters, "author")} in {Fact(found, "input", "location")}",
        Menu = [("#overview", "Overview"), ("#review", "To review"), ("#clusters", "Clusters"), ("#run", "This run")],
    }.Offline();

    private static Html Overview(AuthorFindings found)
    {
        List<Figure> figures =
        [
            new("Authors", $"{found.Clusters:N0}", $"{Blocks.Percent(found.ClustersBySize[0], found.Clusters)} have one mention"),
            new("Mentions", $"{found.Mentions:N0}", $"in {Plural.Of(found.Blocks, "name block")}"),
            new("Doubtful pairs", $"{found.Doubtful:N0}", "near the threshold", found.Doubtful > 0 ? Tone.Warning : Tone.Plain),
        ];
        if (found.Changes is var (kept, merges, splits))
        {
            figures.Add(new("Merges and splits", $"{merges:N0} and {splits:N0}", $"{Plural.Of(kept, "id")} kept; see changes.csv"));
        }

        (long Count, string What)[] concerns =
        [
            (found.WithSeveralOrcids, "Clusters with more than one ORCID, listed in profiles.csv"),
            (found.WithSeveralAuthorIds, "Clusters that join several of the input's author ids, listed in profiles.csv"),
            (found.Nameless, "Mentions left alone for want of a usable name"),
            (long.Parse(Fact(found, "warnings", "bad_years")), "Bad years, whose mentions were kept"),
            (long.Parse(Fact(found, "warnings", "bad_orcids")), "Bad ORCIDs, whose mentions were kept"),
            (long.Parse(Fact(found, "warnings", "unknown_pair_ids")), "Ids in the must-link and cannot-link pairs that no mention has"),
            (found.Header.Rejects.Count, "Rows that could not be read, listed in rejects.csv"),
        ];
        var notices = concerns.Where(concern => concern.Count > 0).Select(concern => Blocks.Notice(Tone.Warning, $"{concern.What}: {concern.Count:N0}."));
        return Blocks.Section("overview", "Overview", "", [Blocks.Figures(figures), .. notices]);
    }

    private static Html Review(AuthorFindings found) => Blocks.Section(
        "review",
        "To review",
        found.Doubtful == 0 ? "No score was near the threshold."
            : $"The doubtful pairs that affect the most mentions; the threshold is {found.Header.Rules.Threshold}. " +
              "Review them all with mapper serve and this folder, or write must-link or cannot-link in the link column of doubtful.csv and pass a copy as --pairs.",
        Html.Each(found.WeightiestDoubts.Items, doubt => Blocks.Folded(
            $"{Blocks.Tag(doubt.Joined ? "joined" : "apart", doubt.Joined ? Tone.Warning : Tone.Plain)} {Heading(doubt.A, doubt.B, doubt.Verdict)}",
            Blocks.Facts(
                ("One", Describe(doubt.A, doubt.Verdict.SizeA)),
                ("The other", Describe(doubt.B, doubt.Verdict.SizeB)),
                ("Shared", Blocks.Shorten(doubt.Verdict.Evidence, 400)),
                ("Points", AuthorTables.Breakdown(doubt.Verdict, found.Header.Rules))),
            open: ReferenceEquals(doubt, found.WeightiestDoubts.Items.First()))));

    private static Html Clusters(AuthorFindings found)
    {
        var sizes = found.ClustersBySize.Take(Array.FindLastIndex(found.ClustersBySize, count => count > 0) + 1)
            .Select((count, power) => new Bar(power == 0 ? "1 mention" : $"{1L << power:N0} to {(2L << power) - 1:N0}", count));
        var reasons = found.Header.Rules.RuleNames.Zip(found.JoinsByLeadingRule)
            .Concat(found.JoinsByBasis.Where(basis => basis.Key != Verdict.Scored).Select(basis => (basis.Key, basis.Value)))
            .Where(reason => reason.Item2 > 0).OrderByDescending(reason => reason.Item2).Select(reason => new Bar(reason.Item1.Replace('_', ' '), reason.Item2));
        var largest = Table.Of(["Name", "Mentions", "Years", "Also written", "Commonest affiliation", "Cluster"], found.LargestClusters.Items, cluster =>
        [
            Brief(cluster.Profile.Name),
            (long)cluster.Profile.Mentions,
            cluster.Profile.Years switch { [var first, .., var last] when first != last => $"{first}–{last}", [var only, ..] => $"{only}", _ => "" },
            Brief(string.Join("; ", cluster.Profile.Variants.Where(variant => variant != cluster.Profile.Name))),
            Brief(cluster.Profile.Affiliations.FirstOrDefault() ?? ""),
            Brief(cluster.Id),
        ]);
        var blocks = Table.Of(["Block", "Mentions", "Authors"], found.LargestBlocks.Items, block => [Brief(block.Label), (long)block.Mentions, (long)block.Clusters]);
        return Blocks.Section(
            "clusters",
            "Clusters",
            "",
            Blocks.Columns(
                Blocks.Card("Authors by number of mentions", "On a logarithmic scale.", BarChart.Of(sizes, logarithmic: true)),
                Blocks.Card("What decided the joins", "The rule that gave a join the most points, or the identifier that settled it.", BarChart.Of(reasons))),
            Blocks.Card("Largest clusters", "A wrong join does the most harm here.", largest),
            Blocks.Card("Largest blocks", "", blocks));
    }

    private static Html Run(AuthorFindings found) => Blocks.Section("run", "This run", "", Blocks.Facts(
        ("Input", $"{Fact(found, "input", "location")} ({Fact(found, "input", "format")})"),
        ("Rules", found.Header.Rules.Name),
        ("Stated pairs", Fact(found, "options", "pairs")),
        ("Blocks run", Fact(found, "options", "name") is { Length: > 0 } name ? $"that of {name}" : "all"),
        ("Cap on a block", Fact(found, "options", "max_block") is { Length: > 0 } cap ? cap : "none")));

    // Adding zero turns -0 into 0.
    private static string Heading(Mention a, Mention b, Verdict verdict) =>
        $"{Brief(a.Name)}{(a.Name == b.Name ? "" : $" and {Brief(b.Name)}")}: {verdict.SizeA:N0} and {verdict.SizeB:N0} mentions, score {Math.Round(verdict.Score, 2) + 0.0:0.00}";

    private static string Describe(Mention mention, int size) =>
        string.Join(" · ", new[] { mention.Id, $"{mention.Year}", mention.Title, mention.AnyVenue, mention.Affiliation }.Where(part => part.Length > 0).Select(Brief))
        + (size > 1 ? $" (one of {size:N0} mentions)" : "");

    private static string Brief(string text) => Blocks.Shorten(text, 120);

    private static string Fact(AuthorFindings found, string group, string key) => Blocks.Shorten(found.Header.Facts[group]![key]?.ToString() ?? "");
}
