using Mapper.Graph.Statistics;
using Mapper.Pages;

namespace Mapper.Graph.Reports;

/// <summary>The page that describes a graph: its size, its authors, its citations, and how they spread over years and fields.</summary>
internal static class GraphReport
{
    public const string FileName = "report.html";

    private const int MostTypes = 8;
    private const int MostFields = 26;
    private const int MostPairs = 15;

    public static Page Of(GraphStatistics statistics)
    {
        var body = Html.Join([Headline(statistics), Entities(statistics), Links(statistics), YearCharts.Of(statistics), Fields(statistics)]);
        var sources = statistics.Sources;
        return new Page("Graph statistics", body)
        {
            Lead = $"{sources.Location}{(sources.Release.Length > 0 ? $", release {sources.Release}" : "")}",
            Menu = [("#entities", "Entities"), ("#citations", "Citations"), ("#years", "Years"), ("#fields", "Fields")],
        };
    }

    private static string Words(string name) => name switch
    {
        "orcid_authors" => "Authors with an ORCID",
        "coauthors_per_author" => "Co-authors per author",
        _ => char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' '),
    };

    private static Cell Mean(Distribution counts) => Cell.Number($"{counts.Mean:#,0.00}");

    private static Html Headline(GraphStatistics statistics)
    {
        var all = statistics.All;
        var before = statistics.HasClusters ? $"{statistics.EntitiesBefore.Authors:N0} before disambiguation" : "as OpenAlex has them";
        return Blocks.Figures(
            new Figure("Works", $"{all.Works:N0}", $"{all.Authors.Mean:0.0} authors each"),
            new Figure("Authors", $"{statistics.EntitiesAfter.Authors:N0}", before),
            new Figure("References", $"{all.References.Sum:N0}", $"in {Blocks.Percent(all.References.Positive.Count, all.Works)} of works"),
            new Figure("Citations", $"{all.Citations.Sum:N0}", "between works of this snapshot"));
    }

    private static Html Entities(GraphStatistics statistics)
    {
        var counts = statistics.HasClusters
            ? Table.Of(["Entity", "Before", "After"], statistics.Counts, count => [Words(count.Name), count.Before, count.After])
            : Table.Of(["Entity", "Count"], statistics.Counts, count => [Words(count.Name), count.After]);
        var authorship = Table.Of(["Measure", "Mean", "Median", "Most"], statistics.Authorship.SelectMany(Rows));
        var lead = statistics.HasClusters ? "Before and after Mapper's disambiguation of authors." : "";
        return Blocks.Section("entities", "Entities", lead, Blocks.Columns(
            Blocks.Card("What the graph holds", "Those with a record of their own, and those that a work names.", counts),
            Blocks.Card("Authorship", "Authors count here if they have a work in the snapshot.", authorship)));

        static Cell[][] Rows(BeforeAndAfter<Distribution> measure) => measure.Before == measure.After
            ? [Row(Words(measure.Name), measure.After)]
            : [Row($"{Words(measure.Name)}, before", measure.Before), Row($"{Words(measure.Name)}, after", measure.After)];

        static Cell[] Row(string name, Distribution counts) => [name, Mean(counts), counts.Median, counts.Most];
    }

    private static Html Links(GraphStatistics statistics)
    {
        var types = statistics.ByType();
        if (types.Count > MostTypes + 1)
        {
            var others = Cohort.Of(types.Skip(MostTypes).Select(type => type.Works));
            types = [.. types.Take(MostTypes), new TypeCohort($"{types.Count - MostTypes} other types", others)];
        }

        var reported = ByType("Reported citations", "From all of OpenAlex.", works => works.ReportedCitations);
        return Blocks.Section(
            "citations",
            "References and citations",
            "Most works have few and some have very many, so the median says more than the mean.",
            ByType("References", "The distinct works that a work cites, in this snapshot or not.", works => works.References),
            ByType("Citations", "From works of this snapshot.", works => works.Citations),
            Blocks.Folded($"Citations as OpenAlex reports them", reported));

        Html ByType(string heading, string note, Func<Cohort, Distribution> measure) => Blocks.Card(heading, note, Table.Of(
            ["Type", "Works", "Mean", "Works with any", "Their mean", "Their median", "Most"],
            types,
            type => Row(type.Type, measure(type.Works)),
            Row("All", measure(statistics.All))));

        static Cell[] Row(string type, Distribution counts)
        {
            var some = counts.Positive;
            return [Blocks.Shorten(type, 40), counts.Count, Mean(counts), some.Count, Mean(some), some.Median, counts.Most];
        }
    }

    private static Html Fields(GraphStatistics statistics)
    {
        var given = Papers("Papers by field", "By a work's best level-0 concept, or else the field of its primary topic.", field => field.OpenAlex);
        var pairBars = statistics.FieldPairs.Take(MostPairs).Select(pair => new Bar($"{Name(pair.First)} + {Name(pair.Second)}", pair.Authors));
        var whose = statistics.HasAssignedFields ? "Mapper's" : "OpenAlex's";
        var pairs = Blocks.Card("Authors who publish in two fields", $"The most common pairs, by {whose} fields.", BarChart.Of(pairBars));
        if (!statistics.HasAssignedFields)
        {
            return Blocks.Section("fields", "Fields", "", Blocks.Columns(given, pairs));
        }

        var assigned = Papers("Papers by Mapper's field", "By the classifier's best field.", field => field.Mapper);
        return Blocks.Section("fields", "Fields", "", Html.Join([Blocks.Columns(given, assigned), pairs]));

        Html Papers(string heading, string note, Func<FieldCount, long> works)
        {
            var largest = statistics.Fields.Where(field => works(field) > 0).OrderByDescending(works).Take(MostFields);
            return Blocks.Card(heading, note, BarChart.Of(largest.Select(field => new Bar(Name(field.Name), works(field)))));
        }

        static string Name(string field) => Blocks.Shorten(field, 60);
    }
}
