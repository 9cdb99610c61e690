using Mapper.Pages;

namespace Mapper.Reports;

/// <summary>The report of one run of <c>map</c>: what is new first, then the paper's tables, then the detail.</summary>
internal static class MappingReport
{
    public static Page Of(ReportData data)
    {
        var now = data.Now;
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
            Lead = $"{Name(now.Summary.Source)} against {Name(now.Summary.Target)}. Run {now.Run.Id} on {now.Run.Started:yyyy-MM-dd}, with --match {now.Summary.Rules.PolicyName}.",
            Menu = [("#now", "Now"), ("#mapping", "Mapping"), ("#unmapped", "Unmapped"), ("#causes", "Causes"), ("#worst", "Where"), ("#trends", "Trends"), ("#examples", "Examples")],
        };
    }

    private static string Name(CollectionSummary side) =>
        Blocks.Shorten($"{Path.GetFileName(side.Location.TrimEnd('/'))}{(side.Release.Length > 0 ? $" of {side.Release}" : "")}");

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

        Series[] records = [Line("mapped", night => night.Outcomes.Mapped), Line("unmapped", night => night.Outcomes.Unmapped)];
        Series[] cases =
        [
            Line("shared target", night => night.Outcomes.ManyToOne),
            Line("several targets", night => night.Outcomes.OneToMany),
            Line("conflicts", night => night.Outcomes.Conflicts.Total),
        ];
        Series[] changes = [.. Headlines.ChangeKinds.Select(kind => Line(kind, night => night.Summary.Changes.ByName[kind]))];
        Series[] decisions = [Line("applied", night => night.Resolved.Applied), Line("reopened", night => night.Resolved.Reopened)];
        return Blocks.Columns(
            Blocks.Card("Records", "", LineChart.Of(labels, records)),
            Blocks.Card("Cases", "", LineChart.Of(labels, cases)),
            Blocks.Card("Changes", "", LineChart.Of(labels, changes)),
            Blocks.Card("Decisions", "", LineChart.Of(labels, decisions)));
    }
}
