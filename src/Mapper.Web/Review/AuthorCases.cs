using Mapper.Authors.Clustering;
using Mapper.Authors.People;
using Mapper.Authors.Results;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;
using Mapper.Web.People;

namespace Mapper.Web.Review;

/// <summary>The pairs of mentions that <c>authors</c> joined, or kept apart, by a narrow margin.</summary>
internal sealed class AuthorCases(string folder, LivePeople people, DecisionFile decisions, string? decisionsElsewhere, Job job) : ICaseSource, ICaseReader
{
    private static readonly Field[] Fields =
    [
        new("Name", "name"), new("Paper", "paper_id"), new("Title", "title"), new("Year", "year"), new("Venue", "venue"),
        new("Affiliation", "affiliation"), new("With", "coauthors"), new("ORCID", "orcid"), new("Email", "email"),
        new("Cluster", "cluster"), new("Its size", "size"),
    ];

    private readonly string path = Path.Combine(folder, AuthorTables.DoubtfulName);

    public QueueKind Kind { get; } = new(PairDecisions.AuthorJoin, "Author joins", ["result", "block"])
    {
        Accept = "Same person",
        Reject = "Different people",
    };

    public string Stamp => StoredFile.StampOf(path);

    public static bool AreIn(string folder) =>
        File.Exists(Path.Combine(folder, AuthorTables.DoubtfulName)) && File.Exists(Path.Combine(folder, AuthorTables.ProfilesName));

    public ICaseReader Open() => this;

    /// <summary>The doubtful pairs, and then the decided ones, which a run that has applied them lists no more.</summary>
    public IEnumerable<CaseRow> Rows()
    {
        var decided = decisions.Current(Kind.Name).Select(decision => decision.Subject).ToHashSet();
        foreach (var row in Doubtful())
        {
            decided.Remove(row.Subject);
            yield return row;
        }

        foreach (var row in decided.Order(StringComparer.Ordinal).Select(subject => Find(subject, queued: null)).OfType<CaseRow>())
        {
            yield return row;
        }
    }

    /// <summary>Any two mentions of the result make a case.</summary>
    public CaseRow? Find(string subject, CaseRow? queued)
    {
        if (queued is not null || PairDecisions.Ids(subject) is not var (a, b) || a == b || subject != PairDecisions.Subject(a, b))
        {
            return queued;
        }

        var index = people.Current();
        if (index.Holding(a) is not { } first || index.Holding(b) is not { } second)
        {
            return null;
        }

        var isJoined = first.Id == second.Id;
        var evidence = isJoined ? "The last run has them as one person." : "The last run has them as two people.";
        return new CaseRow(subject, [isJoined ? "joined" : "apart", first.Block.Block.Label], [a, b], PairDecisions.Same, evidence)
        {
            Data = [.. Values(first, a), .. Values(second, b)],
        };
    }

    /// <summary>The score in plain words, and both whole clusters.</summary>
    public Html Details(CaseRow row)
    {
        var index = people.Current();
        if (index.Holding(row.Ids[0]) is not { } first || index.Holding(row.Ids[1]) is not { } second)
        {
            return Html.Empty;
        }

        var block = first.Block;
        var pair = PositionPair.Ordered(block.Block.IndexOf(row.Ids[0]), block.Block.IndexOf(row.Ids[1]));
        var scored = block.Joins.Concat(block.NearMisses).FirstOrDefault(found => PositionPair.Ordered(found.A, found.B) == pair);
        var words = scored is not { Points.Count: > 0 } ? Html.Empty : Blocks.Card(
            "Why",
            PlainWords.Verdict(scored, index.Header.Rules),
            Html.Of($"<ul>{Html.Each(PlainWords.Reasons(scored, index.Header.Rules), reason => $"<li>{reason}</li>")}</ul>"));
        var ours = first.SideOf(row.Ids[0], row.Ids[1]);
        var theirs = second.SideOf(row.Ids[1], row.Ids[0]);
        var clusters = Blocks.Columns(PeoplePages.Cluster(ours, theirs, first.Id), PeoplePages.Cluster(theirs, ours, second.Id));
        return Blocks.Section("clusters", "Both clusters", "Here the marks show what the two share.", words, clusters);
    }

    private static string[] Values(Person person, string id) =>
        [.. AuthorTables.DetailsOf(person.Mentions.First(mention => mention.Id == id)), person.Id, $"{person.Mentions.Length}"];

    private IEnumerable<CaseRow> Doubtful()
    {
        string[] details = [.. "ab".SelectMany(side => Fields.Select(field => $"{field.Column}_{side}"))];
        using var inUtf8 = new Job { Log = job.Log, Temp = job.Temp };
        foreach (var file in Inputs.Read(path, inUtf8))
        {
            using var table = TableReader.Open(file, ["mention_a", "mention_b", "joined", "score", "points", "evidence", "block", .. details]);
            var a = table.Find("mention_a");
            var b = table.Find("mention_b");
            var joined = table.Find("joined");
            var block = table.Find("block");
            var score = table.Find("score");
            var points = table.Find("points");
            var shared = table.Find("evidence");
            var columns = Array.ConvertAll(details, name => table.Find(name));
            while (table.Read())
            {
                var isJoined = table[joined] == "yes";
                var evidence = $"{(isJoined ? "Joined" : "Kept apart")} with a score of {table[score]} ({table[points]}). {table[shared]}";
                var subject = PairDecisions.Subject(table[a], table[b]);
                string[] facets = [isJoined ? "joined" : "apart", table[block]];
                yield return new CaseRow(subject, facets, [table[a], table[b]], PairDecisions.Same, evidence.TrimEnd())
                {
                    Data = Array.ConvertAll(columns, column => table[column]),
                };
            }
        }
    }

    public string Title(CaseRow row) => $"{row.Data[0]} and {row.Data[Fields.Length]}";

    public IReadOnlyList<RecordCard> Cards(CaseRow row, int skip, int take) => [.. row.Ids.Zip(row.Data.Chunk(Fields.Length), Card)];

    public Html Advice(CaseRow row)
    {
        var flag = Html.If(decisionsElsewhere is not null, $" with <code>--decisions {decisionsElsewhere}</code>");
        return $"<br><strong>Are these one person?</strong> The next run{flag} keeps them together or apart as you say.";
    }

    public string Basis(CaseRow row) => PairDecisions.Basis(Describe(row.Data.AsSpan()), Describe(row.Data.AsSpan(Fields.Length)));

    public void Dispose()
    {
        // The queue holds the rows, so there is nothing open between requests.
    }

    private static RecordCard Card(string id, string[] values) => new("Mention", id, [.. Fields.Select(field => field.Label).Zip(values)]);

    private static string Describe(ReadOnlySpan<string> values) => ReviewedPairs.Describe(name: values[0], paper: values[1], title: values[2]);

    /// <summary>A line of a mention's card, and the column of <c>doubtful.csv</c> that holds it, before <c>_a</c> or <c>_b</c>.</summary>
    private sealed record Field(string Label, string Column);
}
