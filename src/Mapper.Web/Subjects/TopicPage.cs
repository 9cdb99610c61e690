using Mapper.Pages;
using Mapper.Storage.Decisions;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Reports;
using Mapper.Subjects.Schemes;
using Mapper.Web.Server;

namespace Mapper.Web.Subjects;

/// <summary>One topic: its place in the scheme, what the audit found, and the forms to revise it.</summary>
internal sealed class TopicPage(SchemeDesk desk, SchemeView view, Topic topic)
{
    private const int DrawnChildren = 12;
    private const int ListedFirst = 15;
    private const int MostListed = 5000;

    /// <summary>How a verdict on a topic or a relation reads.</summary>
    public static Html Rating(Decision decision) => decision.Verdict switch
    {
        ReviewVerdict.Reject => Blocks.Tag("rejected", Tone.Bad),
        ReviewVerdict.Defer => Blocks.Tag("unsure", Tone.Warning),
        _ => Blocks.Tag("correct", Tone.Good),
    };

    /// <param name="opened">The ids of the topics that are expanded in the graph.</param>
    public Page ToPage(IReadOnlyList<string> opened) => new(Blocks.Shorten(topic.Label), Html.Join(
    [
        Blocks.Columns(About(), Findings()),
        Graph(opened),
        Blocks.Columns(
            Related(
                "parents",
                "Parents",
                topic.Parents,
                parent => Row(parent, new Relation(topic.Id, RelationKind.Broader, parent.Id), desk.Suspicion(topic, parent))),
            Related(
                "children",
                "Children",
                topic.Children,
                child => Row(child, new Relation(child.Id, RelationKind.Broader, topic.Id), desk.Suspicion(child, topic))),
            Equivalents(),
            Related(
                "contributes",
                "Contributes to",
                topic.ContributesTo,
                other => Row(other, new Relation(topic.Id, RelationKind.ContributesTo, other.Id), null))),
        Blocks.Columns(Rate(), Add()),
    ]))
    {
        Lead = $"{Blocks.Shorten(topic.Facts.Description, 1000)}",
    };

    private static Html Related(string id, string heading, List<Topic> others, Func<Topic, Cell[]> row)
    {
        var listed = others.OrderBy(other => other.Label, StringComparer.OrdinalIgnoreCase).Take(MostListed).ToList();
        var rest = listed.Count > ListedFirst
            ? Blocks.Folded($"{listed.Count - ListedFirst:N0} more", Table.Of([], listed.Skip(ListedFirst), row))
            : Html.Empty;
        var note = others.Count > MostListed ? $"The first {MostListed:N0} of {others.Count:N0}." : "";
        return Blocks.Card(heading, note, Html.Of($"<div id=\"{id}\">{Table.Of([], listed.Take(ListedFirst), row)}{rest}</div>"));
    }

    private static Html Button(string verdict, string text, string of) =>
        $"""<button name="verdict" value="{verdict}" aria-label="{text}: {Blocks.Shorten(of)}">{text}</button>""";

    private Html About()
    {
        var formats = RdfFormat.All.Skip(1).Select(format =>
            Html.Link(Site.Address(SubjectsArea.TopicPath, ("id", topic.Id), ("format", format.Key)), format.Name));
        (string Name, Html Value)[] facts =
        [
            ("Id", Html.Text(Blocks.Shorten(topic.Id))),
            ("Roots", Html.Each(topic.Ancestors().Where(view.Scheme.IsRoot).Take(30), SubjectsArea.LinkTo, ", ")),
            ("Keywords", Html.Text(Blocks.Shorten(string.Join(", ", topic.Facts.Keywords), 1000))),
            ("Elsewhere", Html.Each(topic.Facts.SameAs.Concat(topic.Facts.Links).Take(30), uri => Html.Link(uri, Blocks.Shorten(uri)), ", ")),
            ("As RDF", Html.Join(formats, ", ")),
            ("Paths", Html.Link(Site.Address(SubjectsArea.RoutesPath, ("from", topic.Label)), "From here to another topic")),
        ];
        return Blocks.Card("About", "", Blocks.Facts(facts.Where(fact => !fact.Value.IsEmpty).Select(fact => (fact.Name, (Cell)fact.Value))));
    }

    private Html Findings()
    {
        var profile = desk.Audit.Scheme.Find(topic.Id) is { } audited ? desk.Audit[audited] : null;
        var paths = profile is not { Paths.Count: > 0, Roots.Count: > 0 } ? Html.Empty : Blocks.Facts(
            ("Paths", Checks.Name(profile.Paths.Select(from => $"{from.Count:N0} from {Blocks.Shorten(from.Root.Label)}"))),
            ("Balance", $"{profile.Balance.Replace('_', ' ')} (σ = {profile.Deviation:0.##})"),
            ("Convergence", profile.Convergence));
        var findings = Html.Each(desk.FindingsOn(topic).Take(ListedFirst), finding =>
            Blocks.Notice(Tone.Warning, $"<b>{finding.Kind.Replace('_', ' ')}</b>: {Blocks.Shorten(finding.Evidence, 400)}"));
        var note = view.Decisions.Count > 0 ? "Of the scheme as it was read, before any decision." : "";
        return Blocks.Card("Audit", note, paths, findings.IsEmpty ? Blocks.Note("No findings.") : findings);
    }

    private Html Graph(IReadOnlyList<string> opened)
    {
        var open = opened.Select(view.Scheme.Find).OfType<Topic>().Where(other => other != topic).Distinct().Take(TopicDrawing.MostTopics).ToList();
        var shown = open.Prepend(topic).SelectMany(centre =>
            centre.Parents.Concat(centre.Children.OrderByDescending(child => child.Children.Count).Take(DrawnChildren)).Prepend(centre))
                .ToHashSet();
        bool CanOpen(Topic other) => other != topic && !open.Contains(other) && !other.Parents.Concat(other.Children).All(shown.Contains);
        string With(IEnumerable<Topic> others) =>
            Site.Address(SubjectsArea.TopicPath, [("id", topic.Id), .. others.Select(other => ("open", (string?)other.Id))]) + "#graph";
        var drawing = new TopicDrawing(view.Scheme, topic)
        {
            IsSuspect = (child, parent) => desk.Suspicion(child, parent) is not null,
            Sign = other => open.Contains(other) ? " −" : CanOpen(other) ? " +" : "",
            Address = other => open.Contains(other) ? With(open.Except([other])) : CanOpen(other) ? With([.. open, other]) : SubjectsArea.AddressOf(other),
        };
        var note = $"Broader topics lie to the left, and dashed edges are suspect. "
            + $"Click + to expand a topic by its parents and its {DrawnChildren} largest children, and − to fold it.";
        return $"<div id=\"graph\">{Blocks.Card("Graph", note, drawing.Of(shown))}</div>";
    }

    private Html Equivalents()
    {
        var own = view.Revised.Scheme.Find(topic.Id)!;
        var variants = own.Variants.Select(variant => (Cell[])
        [
            Blocks.Shorten(variant.Label),
            Html.Of($"""
                <div class="verdicts">{Form("", topic.Id, "preferred", variant.Id, Button("accept", "Prefer", variant.Label))}
                {Form("", topic.Id, "equivalent", variant.Id, Button("reject", "Reject", variant.Label))}</div>
                """),
        ]);
        var labels = topic.Facts.AltLabels.Except(own.Variants.Select(variant => variant.Label)).Select(label => (Cell[])[Blocks.Shorten(label), ""]);
        return Blocks.Card("Equivalents", "", Html.Of($"<div id=\"equivalents\">{Table.Of([], variants.Concat(labels).Take(MostListed))}</div>"));
    }

    private Cell[] Row(Topic other, Relation relation, SuspectEdge? suspicion) =>
    [
        Html.Of($"""
            {SubjectsArea.LinkTo(other)} {(view.On(relation) is { } decision ? Rating(decision) : Html.Empty)}
            {(suspicion is null ? Html.Empty : Html.Of($"{Blocks.Tag("suspect", Tone.Bad)}{Blocks.Note(Blocks.Shorten(suspicion.Evidence, 400))}"))}
            """),
        Form("verdicts", relation.Subject, Relation.NameOf(relation.Kind), relation.Object, Verdicts(other.Label)),
    ];

    private static Html Verdicts(string of) => $"{Button("accept", "Correct", of)}{Button("defer", "Unsure", of)}{Button("reject", "Reject", of)}";

    private Html Rate() => Blocks.Card(
        "Rate this topic",
        "Rejecting it removes it from the scheme, with its equivalents and its relations.",
        view.On(topic) is { } decision
            ? Html.Of($"<p>{Rating(decision)} {Blocks.Shorten(decision.Reviewer)} {Blocks.Shorten(decision.Reason)}</p>")
            : Html.Empty,
        Form(
            "controls",
            topic.Id,
            null,
            null,
            $"""<label class="grow">Why<input name="reason" maxlength="{Site.LongestReason}"></label>{Verdicts("this topic")}"""));

    private Html Add() => Blocks.Card("Add a relation", "To a topic of the scheme, by its label or id, or to a new one.", Form("controls", topic.Id, null, null, $"""
        <label>This topic<select name="relation"><option value="broader">is a child of</option><option value="narrower">is a parent of</option>
        <option value="equivalent">is also called</option><option value="contributes_to">contributes to</option></select></label>
        <label class="grow">Other topic<input name="object" required></label>
        <span><input type="checkbox" name="new" aria-label="new topic"> new topic</span><button class="primary" name="verdict" value="accept">Add</button>
        """));

    private Html Form(string style, string subject, string? relation, string? other, Html fields) => $"""
        <form class="{style}" method="post" action="{SubjectsArea.DecidePath}">{Site.Hidden("seen", $"{view.Revision}")}{Site.Hidden("back", topic.Id)}{Site.Hidden("subject", subject)}
        {(relation is null || other is null ? Html.Empty : Html.Of($"{Site.Hidden("relation", relation)}{Site.Hidden("object", other)}"))}{fields}</form>
        """;
}
