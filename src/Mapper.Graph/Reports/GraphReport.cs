using Mapper.Graph.Statistics;
using Mapper.Jobs;
using Mapper.Pages;

namespace Mapper.Graph.Reports;

/// <summary>The page that describes a graph: its size, its authors, its citations, and how they spread over years and fields.</summary>
internal static class GraphReport
{
    private const int MostYears = 130;
    private const int MostTypes = 8;
    private const int MostFields = 26;
    private const int MostPairs = 15;

    public static Page Of(GraphStatistics statistics) => new("Graph statistics", $"{Headline(statistics)}{Entities(statistics)}{Links(statistics)}{Years(statistics)}{Fields(statistics)}")
    {
        Lead = $"{(string?)statistics.Input["location"]}{((string?)statistics.Input["release"] is [_, ..] release ? $", release {release}" : "")}",
        Menu = [("#entities", "Entities"), ("#citations", "Citations"), ("#years", "Years"), ("#fields", "Fields")],
    };

    private static string Words(string name) => name switch
    {
        "orcid_authors" => "Authors with an ORCID",
        "coauthors_per_author" => "Co-authors per author",
        _ => char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' '),
    };

    private static Cell Mean(Distribution counts) => Cell.Number($"{counts.Mean:#,0.00}");

    private static Html Headline(GraphStatistics statistics)
    {
        var (all, authors) = (statistics.All, statistics.Counts.Single(count => count.Name == "authors"));
        return Blocks.Figures(
            new Figure("Works", $"{all.Works:N0}", $"{all.Authors.Mean:0.0} authors each"),
            new Figure("Authors", $"{authors.After:N0}", statistics.HasClusters ? $"{authors.Before:N0} before disambiguation" : "as OpenAlex has them"),
            new Figure("References", $"{all.References.Sum:N0}", $"in {Blocks.Percent(all.References.Positive.Count, all.Works)} of works"),
            new Figure("Citations", $"{all.Citations.Sum:N0}", "between works of this snapshot"));
    }

    private static Html Entities(GraphStatistics statistics)
    {
        var twice = statistics.HasClusters;
        var counts = twice ? Table.Of(["Entity", "Before", "After"], statistics.Counts, count => [Words(count.Name), count.Before, count.After])
            : Table.Of(["Entity", "Count"], statistics.Counts, count => [Words(count.Name), count.After]);
        var measures = StatisticsTables.Authorship(statistics).SelectMany(measure => twice && measure.Before != measure.After
            ? [($"{Words(measure.Name)}, before", measure.Before), ($"{Words(measure.Name)}, after", measure.After)]
            : new[] { (Name: Words(measure.Name), Counts: measure.After) });
        var authorship = Table.Of(["Measure", "Mean", "Median", "Most"], measures, measure => [measure.Name, Mean(measure.Counts), measure.Counts.Median, measure.Counts.Most]);
        return Blocks.Section("entities", "Entities", twice ? "Before and after Mapper's disambiguation of authors." : "", Blocks.Columns(
            Blocks.Card("What the graph holds", "Those with a record of their own, and those that a work names.", counts),
            Blocks.Card("Authorship", "Authors count here if they have a work in the snapshot.", authorship)));
    }

    private static Html Links(GraphStatistics statistics)
    {
        var every = statistics.ByType();
        var types = every.Count <= MostTypes + 1 ? every
            : [.. every.Take(MostTypes), ($"{every.Count - MostTypes} other types", Cohort.Of(every.Skip(MostTypes).Select(type => type.Works)))];
        return Blocks.Section("citations", "References and citations", "Most works have few and some have very many, so the median says more than the mean.",
            ByType("References", "The distinct works that a work cites, in this snapshot or not.", works => works.References),
            ByType("Citations", "From works of this snapshot.", works => works.Citations),
            Blocks.Folded($"Citations as OpenAlex reports them", ByType("Reported citations", "From all of OpenAlex.", works => works.ReportedCitations)));

        Html ByType(string heading, string note, Func<Cohort, Distribution> measure) => Blocks.Card(heading, note, Table.Of(
            ["Type", "Works", "Mean", "Works with any", "Their mean", "Their median", "Most"], types, type => Row(type.Type, measure(type.Works)), Row("All", measure(statistics.All))));

        static Cell[] Row(string type, Distribution counts) =>
            [Blocks.Shorten(type, 40), counts.Count, Mean(counts), counts.Positive.Count, Mean(counts.Positive), counts.Positive.Median, counts.Most];
    }

    private static Html Years(GraphStatistics statistics)
    {
        var all = statistics.ByYear();

        // A few misdated works would stretch the axis over empty centuries.
        var last = all.Where(year => year.Value.Works * 10_000 >= statistics.All.Works).Select(year => year.Key).LastOrDefault();
        var first = all.Keys.FirstOrDefault(year => year > last - MostYears);
        List<int> years = last == 0 ? [] : [.. Enumerable.Range(first, last - first + 1)];
        var unseen = statistics.All.Works - years.Sum(year => all.GetValueOrDefault(year)?.Works ?? 0);

        // The mean of a handful of works is noise, which would set the scale for all the rest.
        var fewest = Math.Clamp(statistics.All.Works / 1000, 1, 100);
        var note = (unseen > 0 ? $"Not drawn: {Plural.Of(unseen, "work")} without a year or outside these years. " : "")
            + (fewest > 1 ? $"A mean is drawn where it rests on at least {fewest} works." : "");
        var teams = statistics.ByType().Take(4).Select(type => Line(Blocks.Shorten(type.Type, 40), statistics.ByYear(type.Type), works => works.Authors.Mean));
        return Blocks.Section("years", "By year of publication", note.TrimEnd(),
            Blocks.Columns(
                Chart("Papers", new Series("Works", [.. years.Select(year => (double)(all.GetValueOrDefault(year)?.Works ?? 0))])),
                Chart("Authors per paper", [.. teams])),
            Blocks.Columns(
                Chart("References per paper", Line("Mean", all, works => works.References.Mean)),
                Chart("Citations per paper", Line("Mean, from this snapshot", all, works => works.Citations.Mean))),
            Blocks.Folded($"Citations as OpenAlex reports them", Chart("Reported citations per paper", Line("Mean", all, works => works.ReportedCitations.Mean))));

        Series Line(string name, SortedDictionary<int, Cohort> byYear, Func<Cohort, double> measure) =>
            new(name, [.. years.Select(year => byYear.TryGetValue(year, out var works) && works.Works >= fewest ? measure(works) : double.NaN)]);

        Html Chart(string heading, params Series[] lines) => Blocks.Card(heading, "", LineChart.Of([.. years.Select(year => $"{year}")], lines));
    }

    private static Html Fields(GraphStatistics statistics)
    {
        var given = Papers("Papers by field", "By a work's best level-0 concept, or else the field of its primary topic.", field => field.OpenAlex);
        var pairs = Blocks.Card("Authors who publish in two fields", $"The most common pairs, by {(statistics.HasAssignedFields ? "Mapper's" : "OpenAlex's")} fields.",
            BarChart.Of(statistics.FieldPairs.Take(MostPairs).Select(pair => new Bar($"{Blocks.Shorten(pair.First, 60)} + {Blocks.Shorten(pair.Second, 60)}", pair.Authors))));
        return Blocks.Section("fields", "Fields", "", statistics.HasAssignedFields
            ? $"{Blocks.Columns(given, Papers("Papers by Mapper's field", "By the classifier's best field.", field => field.Mapper))}{pairs}"
            : Blocks.Columns(given, pairs));

        Html Papers(string heading, string note, Func<FieldCount, long> works) => Blocks.Card(heading, note, BarChart.Of(
            statistics.Fields.Where(field => works(field) > 0).OrderByDescending(works).Take(MostFields).Select(field => new Bar(Blocks.Shorten(field.Name, 60), works(field)))));
    }
}
