using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Storage.Decisions;
using Mapper.Subjects.Reports;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Subjects.Schemes.Revisions;
using Mapper.Web.Server;

namespace Mapper.Web.Subjects;

/// <summary>The pages about a scheme as a whole: its search, the paths through it, and its changes.</summary>
internal static class SchemePages
{
    private const int Shown = 50;
    private const int ShownChanges = 500;
    private const int MostRoutes = 8;

    public static Page Home(SchemeDesk desk, string query)
    {
        var view = desk.Current;
        Html search = $"""
            <form class="controls" action="{SubjectsArea.Home}"><label class="grow">Find a topic<input type="search" name="q" value="{Blocks.Shorten(query)}" autofocus></label>
            <button class="primary">Search</button></form>
            """;
        return new Page(view.Scheme.Name, $"{search}{(query.Trim().Length > 0 ? Results(view.Search.Find(query)) : Overview(desk, view))}")
        {
            Lead = $"{Plural.Of(view.Scheme.Topics.Count, "topic")} under {Plural.Of(view.Scheme.Roots.Count, "root")}.",
        };
    }

    public static Page Paths(SchemeView view, string from, string to)
    {
        Html form = $"""
            <form class="controls" action="{SubjectsArea.RoutesPath}"><label class="grow">From<input name="from" value="{Blocks.Shorten(from)}" required></label>
            <label class="grow">To<input name="to" value="{Blocks.Shorten(to)}" required></label><button class="primary">Find paths</button></form>
            """;
        var answer = from.Length == 0 || to.Length == 0 ? Html.Empty : (view.Search.Find(from), view.Search.Find(to)) switch
        {
            ([var start, ..], [var end, ..]) => RoutesBetween(view.Scheme, start, end),
            var (starts, _) => Blocks.Notice(Tone.Warning, $"No topic is called {Blocks.Shorten(starts.Count == 0 ? from : to)}."),
        };
        return new Page("Paths", $"{form}{answer}") { Lead = $"The shortest ways between two topics. Those that avoid the roots come first." };
    }

    public static Page Changes(SchemeDesk desk, (Act Act, Decision First)? last)
    {
        var view = desk.Current;
        Html Named(string id) =>
            view.Revised.Scheme.Find(id) is { } topic
                ? SubjectsArea.LinkTo(topic)
                : Html.Text(Blocks.Shorten(desk.Given.Find(id)?.Label ?? id));
        Html What(Decision decision) =>
            SchemeDecisions.RelationIn(decision) is not { } relation
                ? Named(decision.Subject)
                : $"{Named(relation.Subject)} {Phrase(relation.Kind)} {Named(relation.Object)}";
        var problems = view.Revised.Problems.Count == 0 ? Blocks.Notice(Tone.Good, $"The decisions make no cycle and leave no topic without a parent.")
            : Html.Each(view.Revised.Problems.Take(Shown), problem =>
                Blocks.Notice(problem.IsContradiction ? Tone.Bad : Tone.Warning, $"{Named(problem.Topic)}: {Blocks.Shorten(problem.Evidence, 400)}."));
        var undo = last is not var (act, first) ? Html.Empty : $"""
            <form class="controls" method="post" action="{SubjectsArea.UndoPath}">{Site.Hidden("act", $"{act.Revision}")}<button>Undo</button><span>your last, on {What(first)}</span></form>
            """;
        var decisions = Table.Of(["What", "Verdict", "Who", "Why"], view.Decisions.Reverse().Take(ShownChanges), decision =>
            [What(decision), TopicPage.Rating(decision), Blocks.Shorten(decision.Reviewer), Blocks.Shorten(decision.Reason)]);
        return new Page(
            "Scheme changes",
            $"{Blocks.Card("Consistency", "", problems)}{Blocks.Card(Plural.Of(view.Decisions.Count, "decision"), "", undo, decisions)}")
        {
            Lead = $"""
                Version {view.Revision} of {view.Scheme.Name}. Download it as {Html.Link($"{SubjectsArea.Home}/{SchemeOutput.SkosName}", "SKOS")}
                or as {Html.Link($"{SubjectsArea.Home}/{SchemeOutput.CsoName}", "CSO's CSV")}.
                """,
        };
    }

    private static string Phrase(RelationKind kind) => kind switch
    {
        RelationKind.Broader => "is a child of",
        RelationKind.Equivalent => "is another name for",
        RelationKind.ContributesTo => "contributes to",
        _ => "is best called",
    };

    private static Html Results(List<Topic> found) => Blocks.Card(Plural.Of(found.Count, "topic"), found.Count > Shown ? $"The {Shown} closest." : "", Table.Of(
        ["Topic", "Under", "Children"], found.Take(Shown), topic =>
            [SubjectsArea.LinkTo(topic), Blocks.Shorten(string.Join(", ", topic.Parents)), topic.Children.Count]));

    private static Html Overview(SchemeDesk desk, SchemeView view)
    {
        var undecided =
            from edge in desk.Audit.Suspects
            let child = view.Scheme.Find(edge.Child.Id)
            where child?.Parents.Exists(parent => parent.Id == edge.Parent.Id) == true
                && view.On(new Relation(child.Id, RelationKind.Broader, edge.Parent.Id)) is null
            select (Cell[])[SubjectsArea.LinkTo(child), SubjectsArea.LinkTo(edge.Parent), edge.Misleads];
        var roots = view.Scheme.Roots.OrderByDescending(root => root.Children.Count).Take(Shown);
        return Blocks.Columns(
            Blocks.Card("Roots", "", Table.Of(["Topic", "Children"], roots, root => [SubjectsArea.LinkTo(root), root.Children.Count])),
            Blocks.Card("Suspect edges", "The undecided ones that mislead most topics.", Table.Of(["Child", "Parent", "Misleads"], undecided.Take(20))));
    }

    private static Html RoutesBetween(Scheme scheme, Topic start, Topic end)
    {
        var routes = Routes.Between(scheme, start, end, MostRoutes);
        Html Steps(List<Topic> route) => Html.Each(route.Index(), step =>
            $"{(step.Index == 0 ? "" : route[step.Index - 1].Parents.Contains(step.Item) ? " ↗ " : " ↘ ")}{SubjectsArea.LinkTo(step.Item)}");
        return routes.Count == 0 ? Blocks.Notice(Tone.Warning, $"No path joins {SubjectsArea.LinkTo(start)} and {SubjectsArea.LinkTo(end)}.") : Blocks.Card(
            $"From {Blocks.Shorten(start.Label)} to {Blocks.Shorten(end.Label)}",
            "↗ goes up to a parent, and ↘ down to a child.",
            Html.Of($"""<ol id="routes">{Html.Each(routes, route => $"<li>{Steps(route)} {Html.If(Routes.PassesRoot(scheme, route), Blocks.Tag("through a root", Tone.Warning))}</li>")}</ol>"""),
            new TopicDrawing(scheme, start) { Address = SubjectsArea.AddressOf }.Of(routes.SelectMany(route => route)));
    }
}
