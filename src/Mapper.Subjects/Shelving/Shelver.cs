using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Language;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Storage;

namespace Mapper.Subjects.Shelving;

/// <summary>A key concept, with the reason for which it was not searched by, if any.</summary>
internal sealed record RefinedConcept(KeyConcept Concept, string? Fault);

/// <summary>A document's classes and headings, and its ranked concepts.</summary>
internal sealed record Shelved(List<Subject> Subjects, List<RefinedConcept> Concepts);

/// <summary>Gives a document the DDC classes and FAST headings of the catalogue's records that share its concepts.</summary>
internal sealed class Shelver(CatalogueIndex catalogue, Scheme? scheme)
{
    private const double NamedBoost = 2;
    private const double NamedBase = 0.05;
    private const double LeastHeadingShare = 0.3;

    private readonly ConceptRanker ranker = new(catalogue, scheme);

    public ShelveCounts Run(IEnumerable<Document> documents, ResultFolder results, Job job)
    {
        var contents = catalogue.Describe();
        if (contents.WithDdc == 0)
        {
            job.Warn("The catalogue has no DDC numbers (field 082), so none can be given.");
        }

        if (contents.WithFast == 0)
        {
            job.Warn("The catalogue has no FAST headings (6XX with $2 fast), so none can be given.");
        }

        var table = new SubjectTable(results, job);
        var concepts = results.Table("key_concepts.csv", "record_id", "subject", "keyness", "mentions", "catalogue_matches", "dropped");
        foreach (var (document, shelved) in Passages.Analyse(documents, Shelve, job))
        {
            table.Add(document, shelved?.Subjects);
            foreach (var (concept, fault) in shelved?.Concepts ?? [])
            {
                concepts.Cell(document.Id).Cell(concept.Label).Cell(concept.Keyness)
                    .Cell(concept.Mentions).Cell(concept.Matches.Total).Cell(fault ?? "").EndRow();
            }
        }

        return new ShelveCounts(table.Count(), contents);
    }

    public Shelved Shelve(Passage passage)
    {
        var ranked = ranker.Rank(passage);
        var concepts = ranked.Zip(Retrieval.Refine(ranked), (concept, fault) => new RefinedConcept(concept, fault)).ToList();
        var records = Retrieval.Search(passage, concepts.Where(one => one.Fault is null).Select(one => one.Concept), catalogue);
        var classes = Ballot.AggregateClasses(Ballot.Weigh(records, holding => holding.Classes));
        var headings = Ballot.Weigh(records, holding => holding.Headings);
        FavourNamed(headings, passage);
        return new Shelved(
            [
                .. Ballot.Outliers(classes, Ballot.LeastShare).Select(choice => Explain("ddc", choice)),
                .. Ballot.Outliers(Ballot.AggregateHeadings(headings), LeastHeadingShare).Select(choice => Explain("fast", choice)),
            ],
            concepts);
    }

    /// <summary>A heading whose words the passage uses is likelier than one that its neighbours merely happen to have.</summary>
    private static void FavourNamed(List<Choice> headings, Passage passage)
    {
        var stems = passage.Tokens.Select(token => token.Word.Stem).ToHashSet();
        foreach (var heading in headings)
        {
            var words = Tokenizer.Stems(Labels.Split(heading.Label).Term);
            var share = words.Select(stem => stems.Contains(stem) ? 1.0 : 0).DefaultIfEmpty().Average();
            heading.Weight = (heading.Weight * (1 + (NamedBoost * share * share))) + (share == 1 ? NamedBase : 0);
        }
    }

    private static Subject Explain(string scheme, Choice choice)
    {
        var nearest = string.Join(", ", choice.Records.Take(3).Select(record => $"{record.Holding.Number} ({record.Relatedness:0.00})"));
        var absorbed = choice.Absorbed.Count == 0 ? "" : $"; with the weight of {string.Join(", ", choice.Absorbed)}";
        var records = choice.Records.Count == 1 ? "1 related record:" : $"{choice.Records.Count} related records, nearest";
        return new Subject(scheme, choice.Label, 1 - Math.Exp(-choice.Weight), $"{records} {nearest}{absorbed}");
    }
}
