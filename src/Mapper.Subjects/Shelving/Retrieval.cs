using System.Runtime.InteropServices;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Storage;

namespace Mapper.Subjects.Shelving;

/// <summary>A catalogue record, its relatedness to a document from 0 to 1, and the weight of its classes and headings.</summary>
internal sealed record RelatedRecord(Holding Holding, double Relatedness, double Vote);

/// <summary>
/// Refines a document's key concepts against the catalogue, and finds the records most related to it (the paper's 2.3 to 2.5).
/// </summary>
internal static class Retrieval
{
    private const int Neighbours = 70;
    private const float ConceptBoost = 0.5f;
    private const int MostTerms = 100;

    // The paper compares the logarithm of the matches with the sum, not the mean, of this many features.
    private const int PaperFeatures = 17;

    /// <summary>Why a concept is dropped, or null if it is kept, for each of the ranked concepts in turn.</summary>
    public static IEnumerable<string?> Refine(List<KeyConcept> ranked)
    {
        var kept = 0;
        foreach (var concept in ranked)
        {
            var fault = concept.Matches.Total switch
            {
                0 => "no_match",
                var total when Math.Log(total + 1) > concept.Keyness * PaperFeatures => "too_general",
                _ when kept >= 20 || (kept >= 10 && concept.Keyness < 0.8 * ranked[0].Keyness) => "low_keyness",
                _ => null,
            };
            kept += fault is null ? 1 : 0;
            yield return fault;
        }
    }

    /// <summary>
    /// Searches by the key concepts and, since a short text may name few or none, by the passage's most telling words too.
    /// Relatedness is the cosine of the tf-idf vectors.
    /// </summary>
    public static List<RelatedRecord> Search(Passage passage, IEnumerable<KeyConcept> concepts, CatalogueIndex catalogue)
    {
        var terms = new SearchTerms().Add(passage.Tokens);
        foreach (var concept in concepts)
        {
            terms.Add(concept.Words, ConceptBoost * (float)concept.Keyness * concept.Mentions);
        }

        var query = terms.Weights.OrderByDescending(term => term.Weight).Take(10 * MostTerms)
            .Select(term => (Matches: catalogue.Find(term.Term), term.Weight)).Where(term => term.Matches.Total > 0)
            .Select(term => (term.Matches.Best, Weight: term.Weight * SearchTerms.Rarity(term.Matches.Total, catalogue.Records)))
            .OrderByDescending(term => term.Weight).Take(MostTerms).ToList();
        var length = MathF.Sqrt(query.Sum(term => term.Weight * term.Weight));
        var sums = new Dictionary<int, float>();
        foreach (var (postings, weight) in query)
        {
            foreach (var posting in postings)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(sums, posting.Record, out _) += weight * posting.Weight;
            }
        }

        var nearest = sums.OrderByDescending(sum => sum.Value).Take(Neighbours)
            .Select(sum => (Record: catalogue.Record(sum.Key), Relatedness: sum.Value / length)).ToList();
        var votes = Votes.Share([.. nearest.Select(one => one.Record.Vector)], [.. nearest.Select(one => one.Relatedness)]);
        return [.. nearest.Zip(votes, (one, vote) => new RelatedRecord(one.Record.Holding, one.Relatedness, vote))
            .Where(one => one.Vote > 0)];
    }
}
