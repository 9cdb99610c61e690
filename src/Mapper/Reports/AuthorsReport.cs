using Mapper.Authors;
using Mapper.Authors.Clustering;
using Mapper.Authors.Results;
using Mapper.Jobs;
using Mapper.Pages;

namespace Mapper.Reports;

/// <summary>The <c>report.html</c> of an authors run. It shows totals and a fixed number of examples, so its size is bounded.</summary>
internal static class AuthorsReport
{
    public static string Render(AuthorTally found)
    {
        var facts = found.Header.Facts;
        var page = new Page("Authors", Html.Join([Overview(found), Review(found), Clusters(found), Run(facts)]))
        {
            Lead = $"{Plural.Of(found.Mentions, "mention")} of {Plural.Of(found.Clusters, "author")} in {Blocks.Shorten(facts.Input.Location)}",
            Menu = [("#overview", "Overview"), ("#review", "To review"), ("#clusters", "Clusters"), ("#run", "This run")],
        };
        return page.Offline();
    }

    private static Html Overview(AuthorTally found)
    {
        List<Figure> figures =
        [
            new("Authors", $"{found.Clusters:N0}", $"{Blocks.Percent(found.ClustersBySize[0], found.Clusters)} have one mention"),
            new("Mentions", $"{found.Mentions:N0}", $"in {Plural.Of(found.Blocks, "name block")}"),
            new("Doubtful pairs", $"{found.Doubtful:N0}", "near the threshold", found.Doubtful > 0 ? Tone.Warning : Tone.Plain),
        ];
        if (found.Changes is { } changes)
        {
            var note = $"{Plural.Of(changes.KeptIds, "id")} kept; see changes.csv";
            figures.Add(new("Merges and splits", $"{changes.Merges:N0} and {changes.Splits:N0}", note));
        }

        var warnings = found.Header.Facts.Warnings;
        Concern[] concerns =
        [
            new(found.WithSeveralOrcids, "Clusters with more than one ORCID, listed in profiles.csv"),
            new(found.WithSeveralAuthorIds, "Clusters that join several of the input's author ids, listed in profiles.csv"),
            new(found.Nameless, "Mentions left alone for want of a usable name"),
            new(warnings.BadYears, "Bad years, whose mentions were kept"),
            new(warnings.BadOrcids, "Bad ORCIDs, whose mentions were kept"),
            new(warnings.UnknownPairIds, "Ids in the must-link and cannot-link pairs that no mention has"),
            new(found.Header.Rejects.Count, "Rows that could not be read, listed in rejects.csv"),
        ];
        var notices = concerns.Where(concern => concern.Count > 0)
            .Select(concern => Blocks.Notice(Tone.Warning, $"{concern.What}: {concern.Count:N0}."));
        return Blocks.Section("overview", "Overview", "", [Blocks.Figures(figures), .. notices]);
    }

    private static Html Review(AuthorTally found)
    {
        var rules = found.Header.Rules;
        var lead = found.Doubtful == 0
            ? "No score was near the threshold."
            : $"The doubtful pairs that affect the most mentions; the threshold is {rules.Threshold}. "
                + "Review them all with mapper serve and this folder, "
                + "or write must-link or cannot-link in the link column of doubtful.csv and pass a copy as --pairs.";
        var doubts = found.WeightiestDoubts.Items;
        return Blocks.Section("review", "To review", lead, Html.Each(doubts, doubt => Blocks.Folded(
            $"{Blocks.Tag(doubt.Joined ? "joined" : "apart", doubt.Joined ? Tone.Warning : Tone.Plain)} {Heading(doubt)}",
            Blocks.Facts(
                ("One", Describe(doubt.A, doubt.Judgement.SizeA)),
                ("The other", Describe(doubt.B, doubt.Judgement.SizeB)),
                ("Shared", Blocks.Shorten(doubt.Judgement.Evidence, 400)),
                ("Points", rules.Breakdown(doubt.Judgement))),
            open: ReferenceEquals(doubt, doubts.First()))));
    }

    private static Html Clusters(AuthorTally found)
    {
        var sizes = found.ClustersBySize.Take(Array.FindLastIndex(found.ClustersBySize, count => count > 0) + 1)
            .Select((count, power) => new Bar(power == 0 ? "1 mention" : $"{1L << power:N0} to {(2L << power) - 1:N0}", count));
        var reasons = found.Header.Rules.RuleNames.Zip(found.JoinsByLeadingRule, KeyValuePair.Create)
            .Concat(found.JoinsByBasis.Where(basis => basis.Key != Judgement.Scored))
            .Where(reason => reason.Value > 0)
            .OrderByDescending(reason => reason.Value)
            .Select(reason => new Bar(reason.Key.Replace('_', ' '), reason.Value));
        string[] headings = ["Name", "Mentions", "Years", "Also written", "Commonest affiliation", "Cluster"];
        var largest = Table.Of(headings, found.LargestClusters.Items, cluster =>
        [
            Brief(cluster.Profile.Name),
            (long)cluster.Profile.Mentions,
            YearSpan(cluster.Profile.Years),
            Brief(string.Join("; ", cluster.Profile.Variants.Where(variant => variant != cluster.Profile.Name))),
            Brief(cluster.Profile.Affiliations.FirstOrDefault() ?? ""),
            Brief(cluster.Id),
        ]);
        var blocks = Table.Of(["Block", "Mentions", "Authors"], found.LargestBlocks.Items, block =>
            [Brief(block.Label), (long)block.Mentions, (long)block.Clusters]);
        return Blocks.Section(
            "clusters",
            "Clusters",
            "",
            Blocks.Columns(
                Blocks.Card("Authors by number of mentions", "On a logarithmic scale.", BarChart.Of(sizes, logarithmic: true)),
                Blocks.Card(
                    "What decided the joins",
                    "The rule that gave a join the most points, or the identifier that settled it.",
                    BarChart.Of(reasons))),
            Blocks.Card("Largest clusters", "A wrong join does the most harm here.", largest),
            Blocks.Card("Largest blocks", "", blocks));
    }

    private static Html Run(RunFacts facts) => Blocks.Section("run", "This run", "", Blocks.Facts(
        ("Input", $"{Blocks.Shorten(facts.Input.Location)} ({facts.Input.Format})"),
        ("Rules", facts.Rules),
        ("Stated pairs", $"{facts.Options.Pairs}"),
        ("Blocks run", facts.Options.Name is { Length: > 0 } name ? $"that of {Blocks.Shorten(name)}" : "all"),
        ("Cap on a block", facts.Options.MaxBlock is { } cap ? $"{cap}" : "none")));

    private static string YearSpan(int[] years) => years switch
    {
        [] => "",
        [var only] => $"{only}",
        _ => $"{years[0]}–{years[^1]}",
    };

    private static string Heading(DoubtfulPair doubt)
    {
        var names = doubt.A.Name == doubt.B.Name ? Brief(doubt.A.Name) : $"{Brief(doubt.A.Name)} and {Brief(doubt.B.Name)}";
        var judgement = doubt.Judgement;
        return $"{names}: {judgement.SizeA:N0} and {judgement.SizeB:N0} mentions, score {Rounding.To(judgement.Score, 2):0.00}";
    }

    private static string Describe(Mention mention, int size)
    {
        string[] parts = [mention.Id, $"{mention.Year}", mention.Title, mention.AnyVenue, mention.Affiliation];
        var text = string.Join(" · ", parts.Where(part => part.Length > 0).Select(Brief));
        return size > 1 ? $"{text} (one of {size:N0} mentions)" : text;
    }

    private static string Brief(string text) => Blocks.Shorten(text, 120);

    private sealed record Concern(long Count, string What);
}
