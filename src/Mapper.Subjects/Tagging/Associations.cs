using System.Runtime.InteropServices;
using Mapper.Jobs;
using Mapper.Subjects.Documents;

namespace Mapper.Subjects.Tagging;

/// <summary>A topic that a passage's words go with: a strength up to 1, and the terms that tell most.</summary>
internal sealed record Association(int Topic, double Strength, IReadOnlyList<StemTerm> Cues);

/// <summary>
/// Learns from a sample of the user's documents which words and word pairs go with which topics,
/// so that a document that uses a topic's language can be given the topic without naming it.
/// </summary>
internal sealed class Associations
{
    private const int LeastTogether = 4;
    private const double LeastChance = 0.25;
    private const double LeastLift = 3;

    // Added to a cue's count, so that four out of four is not yet certainty.
    private const double Caution = 3;
    private const int CuesCombined = 3;

    private readonly Dictionary<StemTerm, List<Cue>> cuesByTerm = [];

    public static Associations Learn(IEnumerable<Document> sample, Func<Passage, IEnumerable<int>> namedTopics, Job job)
    {
        var terms = new OrderedDictionary<StemTerm, int>();
        var documentsByTopic = new OrderedDictionary<int, List<int[]>>();
        var documents = 0;
        foreach (var (_, found) in Passages.Analyse(sample, passage => new Sampled(passage.Terms(), [.. namedTopics(passage).Distinct()]), job))
        {
            if (found is null)
            {
                continue;
            }

            documents++;
            int[] numbers = [.. found.Terms.Select(CountTerm)];
            foreach (var topic in found.Topics)
            {
                documentsByTopic.TryAdd(topic, []);
                documentsByTopic[topic].Add(numbers);
            }
        }

        var associations = new Associations();
        var together = new int[terms.Count];
        foreach (var (topic, naming) in documentsByTopic.Where(topic => topic.Value.Count >= LeastTogether))
        {
            var least = Math.Max(LeastChance, LeastLift * naming.Count / documents);
            foreach (var number in Frequent(naming, together))
            {
                var (term, count) = terms.GetAt(number);
                var chance = together[number] / (count + Caution);
                if (chance >= least)
                {
                    associations.Add(new Cue(term, topic, (float)chance));
                }
            }
        }

        return associations;

        // Returns the term's number.
        int CountTerm(StemTerm term)
        {
            terms.TryAdd(term, 0, out var number);
            terms.SetAt(number, terms.GetAt(number).Value + 1);
            return number;
        }
    }

    public IEnumerable<Association> Suggest(Passage passage)
    {
        if (cuesByTerm.Count == 0)
        {
            yield break;
        }

        foreach (var topic in passage.Terms().SelectMany(term => cuesByTerm.GetValueOrDefault(term) ?? []).GroupBy(cue => cue.Topic))
        {
            var best = topic.OrderByDescending(cue => cue.Chance).Take(CuesCombined).ToList();
            yield return new Association(topic.Key, best.Sum(cue => (double)cue.Chance) / CuesCombined, best.ConvertAll(cue => cue.Term));
        }
    }

    /// <summary>Counts the documents' terms into <paramref name="together"/>, and returns those that come often enough.</summary>
    private static List<int> Frequent(List<int[]> documents, int[] together)
    {
        Array.Clear(together);
        var frequent = new List<int>();
        foreach (var terms in documents)
        {
            foreach (var term in terms)
            {
                together[term]++;
                if (together[term] == LeastTogether)
                {
                    frequent.Add(term);
                }
            }
        }

        return frequent;
    }

    private void Add(Cue cue) => (CollectionsMarshal.GetValueRefOrAddDefault(cuesByTerm, cue.Term, out _) ??= []).Add(cue);

    /// <summary>The chance that a document with the term names the topic.</summary>
    private readonly record struct Cue(StemTerm Term, int Topic, float Chance);

    private sealed record Sampled(HashSet<StemTerm> Terms, int[] Topics);
}
