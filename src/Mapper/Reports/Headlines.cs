using CsvHelper;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Pages;
using Mapper.Triage.Causes;

namespace Mapper.Reports;

/// <summary>The first screen of a report.</summary>
internal static class Headlines
{
    public static readonly string[] ChangeKinds = ["added", "removed", "merged", "changed"];

    private const int ChangesShown = 4;

    public static Html Figures(ReportData data)
    {
        var now = data.Now;
        Figure Of(string label, Func<Night, long> value, string note) => new(label, $"{value(now):N0}", data.Previous is { } before && value(now) != value(before)
            ? $"{value(now) - value(before):+#,0;−#,0} · {note}"
            : note);
        Figure Share(string label, Func<Night, long> value) => Of(label, value, Blocks.Percent(value(now), now.Sources));
        return Blocks.Figures(
            Of("Source records", night => night.Sources, Plural.Of(now.Summary.Target.Records, "target")),
            Share("One to one", night => night.Outcomes.OneToOne),
            Share("Sharing a target", night => night.Outcomes.ManyToOne),
            Share("Several targets", night => night.Outcomes.OneToMany),
            Share("Unmapped", night => night.Outcomes.Unmapped),
            Share("Conflicts", night => night.Outcomes.Conflicts.Total));
    }

    public static Html Changes(ReportData data)
    {
        if (data.Previous is not { } before)
        {
            return Blocks.Card("Changes", "This is the first run on its store, so there is nothing to compare it with.", Chosen(data.Now));
        }

        var bars = ChangeKinds.Select(kind => new Bar(kind, data.Now.Summary.Changes.ByName[kind])).ToList();
        var since = $"Changes since run {before.Run.Id} on {before.Run.Started:yyyy-MM-dd}";
        return bars.TrueForAll(bar => bar.Value == 0)
            ? Blocks.Card(since, "Every record has the targets that it had.", Chosen(data.Now))
            : Blocks.Card(since, "Records whose targets differ. All are in changes.csv.", BarChart.Of(bars), FirstChanges(data.ChangesPath), Chosen(data.Now));
    }

    public static Html Attention(ReportData data)
    {
        var (now, notices) = (data.Now, new List<Html>());
        void Note(Tone tone, long count, string noun, string rest)
        {
            if (count > 0)
            {
                notices.Add(Blocks.Notice(tone, $"<strong>{Plural.Of(count, noun)}</strong> {rest}"));
            }
        }

        Note(Tone.Bad, data.Failures.Count, "run", $"did not finish before this one. {Blocks.Shorten(data.Failures.LastOrDefault()?.Error ?? "", 300)}");
        Note(Tone.Bad, now.Summary.Rejected, "row", "could not be read: see rejects.csv.");
        Note(Tone.Bad, now.Resolved.Reopened, "decision", "reopened on new evidence, and no longer applied.");
        Note(Tone.Warning, now.Summary.Changes.Removed, "record", "lost every target, or left the source.");
        Note(Tone.Warning, now.Resolved.Undecided, "record", "with several targets and no suggestion, awaiting review.");
        Note(Tone.Warning, now.Outcomes.Conflicts.Total, "conflict", $"to check: {now.Outcomes.Conflicts.Of("other_pid"):N0} by another PID, {now.Outcomes.Conflicts.Of("title"):N0} by title.");
        Note(Tone.Warning, data.Placeholders.Count, "placeholder PID", "on too many records of both sides to match: see placeholders.csv.");
        Note(Tone.Warning, now.Outcomes.UnmappedFor(UnmappedReason.InvalidPid), "record", "unmapped for a malformed PID.");
        Note(Tone.Warning, now.Resolved.WithoutRecord, "decision", "on records that the source does not have.");
        foreach (var side in new[] { "source", "target" })
        {
            var causes = Cause.All.Where(cause => cause.Side == side).OrderByDescending(cause => now.Outcomes.Causes.Of(cause.Name)).ToList();
            Note(Tone.Plain, causes.Sum(cause => now.Outcomes.Causes.Of(cause.Name)), "case", $"for the {side} to mend; the commonest cause is {causes[0].Name}.");
        }

        return Blocks.Card("Needs attention", "", notices.Count > 0 ? notices : [Blocks.Notice(Tone.Good, $"Nothing.")]);
    }

    private static Html Chosen(Night night)
    {
        Bar Part(string label, long count) => new(label, count, $"{count:N0}");
        return Html.If(night.Outcomes.Mapped > 0, $"""<p class="note spaced">What chose each record's best target, in resolved.csv</p>{BarChart.Shares(
            Part("a PID", night.Resolved.ByPid),
            Part("a rule", night.Resolved.ByRule),
            Part("a person", night.Resolved.Applied),
            Part("nothing yet", night.Resolved.Undecided))}""");
    }

    private static Html FirstChanges(string path)
    {
        if (!File.Exists(path))
        {
            return Html.Empty;
        }

        var rows = new List<Cell[]>();
        using var csv = CsvReader.FromFile(path, new CsvReaderOptions { Separator = ',' });
        while (rows.Count < ChangesShown && csv.Read())
        {
            var cells = csv.Current.ToArray();
            rows.Add([Links.To(cells[0]), Ids(cells[2]), Ids(cells[3])]);
        }

        return Blocks.Folded($"The first of them", Table.Of(["Record", "Before", "Now"], rows));
    }

    private static Html Ids(string list) => list.Length == 0 ? Html.Text("none") : Html.Each(list.Split(' ').Take(ChangesShown), Links.To, " ");
}
