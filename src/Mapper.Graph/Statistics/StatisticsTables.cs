using Mapper.Files;

namespace Mapper.Graph.Statistics;

/// <summary>Writes the statistics as tables.</summary>
internal static class StatisticsTables
{
    public static void Write(GraphStatistics statistics, ResultFolder results)
    {
        WriteCounts(statistics, results);
        WriteLinks(statistics, results);
        WriteYears(statistics, results);
    }

    private static void WriteCounts(GraphStatistics statistics, ResultFolder results)
    {
        var entities = results.Table("entity_counts.csv", "entity", "before", "after");
        foreach (var count in statistics.Counts)
        {
            entities.Cell(count.Name).Cell(count.Before).Cell(count.After).EndRow();
        }

        var authorship = results.Table(
            "authorship.csv", "measure", "mean_before", "median_before", "most_before", "mean_after", "median_after", "most_after");
        foreach (var (name, before, after) in statistics.Authorship)
        {
            authorship.Cell(name).Cell(before.Mean).Cell(before.Median).Cell(before.Most)
                .Cell(after.Mean).Cell(after.Median).Cell(after.Most).EndRow();
        }

        var fields = results.Table("fields.csv", "field", "openalex_works", "mapper_works");
        foreach (var field in statistics.Fields)
        {
            fields.Cell(field.Name).Cell(field.OpenAlex).Cell(field.Mapper).EndRow();
        }

        var pairs = results.Table("field_pairs.csv", "field", "other_field", "authors");
        foreach (var pair in statistics.FieldPairs)
        {
            pairs.Cell(pair.First).Cell(pair.Second).Cell(pair.Authors).EndRow();
        }
    }

    private static void WriteLinks(GraphStatistics statistics, ResultFolder results)
    {
        var table = results.Table(
            "citations.csv", "type", "measure", "works", "mean", "works_with_any", "mean_with_any", "median_with_any", "most");
        foreach (var (type, works) in statistics.ByType().Prepend(new TypeCohort("all", statistics.All)))
        {
            foreach (var (name, counts) in works.Links)
            {
                var some = counts.Positive;
                table.Cell(type).Cell(name).Cell(works.Works).Cell(counts.Mean)
                    .Cell(some.Count).Cell(some.Mean).Cell(some.Median).Cell(counts.Most).EndRow();
            }
        }
    }

    private static void WriteYears(GraphStatistics statistics, ResultFolder results)
    {
        var table = results.Table(
            "years.csv", "type", "year", "works", "mean_references", "mean_citations", "mean_reported_citations", "mean_authors", "deviation_authors");
        foreach (var type in statistics.ByType().Select(type => (string?)type.Type).Prepend(null))
        {
            foreach (var (year, works) in statistics.ByYear(type))
            {
                table.Cell(type ?? "all").Cell(year).Cell(works.Works)
                    .Cell(works.References.Mean).Cell(works.Citations.Mean).Cell(works.ReportedCitations.Mean)
                    .Cell(works.Authors.Mean).Cell(works.Authors.Deviation).EndRow();
            }
        }
    }
}
