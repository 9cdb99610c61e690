using Mapper.Authors.Clustering;
using Mapper.Authors.Results;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Triage.Decisions;

namespace Mapper.Web.Review;

/// <summary>The pairs of mentions that <c>authors</c> joined, or kept apart, by a narrow margin.</summary>
internal sealed class AuthorCases(string folder, string? decisionsElsewhere, Job job) : ICaseSource, ICaseReader
{
    private static readonly (string Label, string Column)[] Fields =
    [
        ("Name", "name"), ("Paper", "paper_id"), ("Title", "title"), ("Year", "year"), ("Venue", "venue"), ("Affiliation", "affiliation"),
        ("With", "coauthors"), ("ORCID", "orcid"), ("Email", "email"), ("Cluster", "cluster"), ("Its size", "size"),
    ];

    private readonly string path = Path.Combine(folder, AuthorTables.DoubtfulName);

    public CaseKind Kind { get; } = new(PairDecisions.AuthorJoin, "Author joins", ["result", "block"]) { Accept = "Same person", Reject = "Different people" };

    public string Stamp => StoredFile.StampOf(path);

    public static bool AreIn(string folder) => File.Exists(Path.Combine(folder, AuthorTables.DoubtfulName)) && File.Exists(Path.Combine(folder, "profiles.csv"));

    public ICaseReader Open() => this;

    public IEnumerable<CaseRow> Rows()
    {
        string[] details = [.. "ab".SelectMany(side => Fields.Select(field => $"{field.Column}_{side}"))];
        foreach (var file in Inputs.Read(path, job))
        {
            using var table = TableReader.Open(file, ["mention_a", "mention_b", "joined", "score", "points", "evidence", "block", .. details]);
            var (a, b, joined, block) = (table.Find("mention_a"), table.Find("mention_b"), table.Find("joined"), table.Find("block"));
            var (score, points, shared, columns) = (table.Find("score"), table.Find("points"), table.Find("evidence"), Array.ConvertAll(details, name => table.Find(name)));
            while (table.Read())
            {
                var evidence = $"{(table[joined] == "yes" ? "Joined" : "Kept apart")} with a score of {table[score]} ({table[points]}). {table[shared]}".TrimEnd();
                yield return new CaseRow(PairDecisions.Subject(table[a], table[b]), [table[joined] == "yes" ? "joined" : "apart", table[block]], [table[a], table[b]], PairDecisions.Same, evidence)
                {
                    Data = Array.ConvertAll(columns, column => table[column]),
                };
            }
        }
    }

    public string Title(CaseRow row) => $"{row.Data[0]} and {row.Data[Fields.Length]}";

    public IReadOnlyList<RecordCard> Cards(CaseRow row, int skip, int take) =>
        [.. row.Data.Chunk(Fields.Length).Zip(row.Ids, (values, id) => new RecordCard("Mention", id, [.. Fields.Select(field => field.Label).Zip(values)]))];

    public Html Advice(CaseRow row) => $"""
        <br><strong>Are these one person?</strong> The next run{Html.If(decisionsElsewhere is not null, $" with <code>--decisions {decisionsElsewhere}</code>")} keeps them together or apart as you say.
        """;

    public string Basis(CaseRow row) => PairDecisions.Basis(Describe(row.Data.AsSpan()), Describe(row.Data.AsSpan(Fields.Length)));

    public void Dispose()
    {
        // The queue holds the rows, so there is nothing open between requests.
    }

    private static string Describe(ReadOnlySpan<string> values) => ReviewedPairs.Describe(name: values[0], paper: values[1], title: values[2]);
}
