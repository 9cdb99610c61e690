using System.Text;
using Mapper.Graph.Records;

namespace Mapper.Graph.Rdf;

/// <summary>The class of each kind of node, and FaBiO's narrower class for the types that OpenAlex has used.</summary>
internal static class Classes
{
    private static readonly Term[] General =
    [
        new(Vocabulary.Fabio + "Expression"), new(Vocabulary.Foaf + "Person"), new(Vocabulary.Fabio + "ExpressionCollection"),
        new(Vocabulary.Foaf + "Organization"), new(Vocabulary.Skos + "Concept"), new(Vocabulary.Skos + "ConceptScheme"),
    ];

    private static readonly Dictionary<string, string[]> TypesByClass = new()
    {
        ["Article"] = ["article"],
        ["JournalArticle"] = ["journal-article"],
        ["ReviewArticle"] = ["review"],
        ["ProceedingsPaper"] = ["conference-paper", "proceedings-article"],
        ["Abstract"] = ["conference-abstract"],
        ["Preprint"] = ["preprint", "posted-content"],
        ["Book"] = ["book", "monograph", "edited-book", "reference-book"],
        ["BookChapter"] = ["book-chapter"],
        ["Thesis"] = ["dissertation"],
        ["ReportDocument"] = ["report"],
        ["SpecificationDocument"] = ["standard"],
        ["ReferenceEntry"] = ["reference-entry"],
        ["DataFile"] = ["dataset"],
        ["ComputerProgram"] = ["software"],
        ["Editorial"] = ["editorial"],
        ["Letter"] = ["letter"],
        ["Erratum"] = ["erratum"],
        ["RetractionNotice"] = ["retraction"],
        ["SupplementaryInformationFile"] = ["supplementary-materials"],
        ["Journal"] = ["journal"],
        ["BookSeries"] = ["book series"],
        ["ConferenceProceedings"] = ["conference"],
    };

    private static readonly Dictionary<string, Term>.AlternateLookup<ReadOnlySpan<char>> Narrower = TypesByClass
        .SelectMany(row => row.Value, (row, type) => KeyValuePair.Create(type, new Term(Vocabulary.Fabio + row.Key)))
        .ToDictionary()
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public static Term Of(NodeKind kind) => General[(int)kind];

    public static Term? Of(ReadOnlySpan<byte> type)
    {
        Span<char> name = stackalloc char[32];
        var fits = Encoding.UTF8.TryGetChars(type, name, out var length);
        return fits && Narrower.TryGetValue(name[..length], out var term) ? term : null;
    }
}
