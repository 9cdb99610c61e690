using Mapper.Pages;

namespace Mapper.Reports;

/// <summary>The report of one run of <c>map</c>: what is new first, then the paper's tables, then the detail.</summary>
internal static class MappingReport
{
    public static Page Of(ReportData data)
    {
        var now = data.Now;
        string Side(string side) => now.Summary[side] is var read
            ? Blocks.Shorten($"{Path.GetFileName(((string?)read?["location"])?.TrimEnd('/'))}{((string?)read?["release"] is { Length: > 0 } release ? $" of {release}" : "")}")
            : "";
        Html[] sections =
        [
            Headlines.Figures(data),
            Blocks.Section("now", "What changed, and what needs attention", "", Blocks.Columns(Headlines.Changes(data), Headlines.Attention(data))),
            Blocks.Section("mapping", "The mapping", "The tables and the figure are numbered as in OpenCitations' study of mapping Meta to OpenAlex.", PaperTables.Mapping(data)),
            Blocks.Section("unmapped", "Records without a target", "", PaperTables.Unmapped(data)),
            Blocks.Section("causes", "Causes", "Why records have several targets or share one, and which side should act.", CauseTables.Causes(data)),
            Blocks.Section("worst", "Where the cases are", "Records with several targets, a shared target or a conflict.", CauseTables.Worst(data)),
            Blocks.Section("trends", "Over the nights", "", Trends(data)),
            Blocks.Section("examples", "Examples", "The first records of each cause. Ids link to both collections.", CauseTables.Examples(data)),
        ];
        return new Page("Mapping report", Html.Join(sections))
        {
            Lead = $"{Side("source")} against {Side("target")}. Run {now.Run.Id} on {now.Run.Started:yyyy-MM-dd}, with --match {(string?)now.Summary["match"]}.",
            Menu = [("#now", "Now"), ("#mapping", "Mapping"), ("#unmapped", "Unmapped"), ("#causes", "Causes"), ("#worst", "Where"), ("#trends", "Trends"), ("#examples", "Examples")],
        };
    }

    private static Html Trends(ReportData data)
    {
        if (data.Previous is null)
        {
            return Blocks.Note("Trends appear with the second run on this store.");
        }

        var labels = data.Nights.ConvertAll(night => $"{night.Run.Started:MM-dd} (run {night.Run.Id})");
        Series Line(string name, Func<Night, long> value)
        {
            var values = new double[data.Nights.Count];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = value(data.Nights[i]);
            }

            return new Series(name, values);
        }

        Series Figure(string name, string section, string key) => Line(name, night => night.Number(section, key));
        return Blocks.Columns(
            Blocks.Card("Records", "", LineChart.Of(labels, Line("mapped", night => night.Mapped), Figure("unmapped", "counts", "unmapped"))),
            Blocks.Card("Cases", "", LineChart.Of(
                labels, Figure("shared target", "counts", "many_to_one"), Figure("several targets", "counts", "one_to_many"), Line("conflicts", night => night.Conflicts))),
            Blocks.Card("Changes", "", LineChart.Of(labels, [.. Headlines.ChangeKinds.Select(kind => Figure(kind, "changes", kind))])),
            Blocks.Card("Decisions", "", LineChart.Of(
                labels, Line("applied", night => night.Number("resolved", "person") + night.Number("resolved", "rejected")), Figure("reopened", "resolved", "reopened"))));
    }
}
