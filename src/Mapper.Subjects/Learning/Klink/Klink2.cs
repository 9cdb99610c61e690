using F23.StringSimilarity;
using Mapper.Jobs;
using Mapper.Subjects.Schemes;
using Mapper.Text;

namespace Mapper.Subjects.Learning.Klink;

/// <summary>
/// Osborne and Motta's Klink-2, as the paper on the Computer Science Ontology gives it. Each round relates every term to its
/// closest companions, removes loops, merges equivalents and splits ambiguous terms, until the terms stay as they are.
/// </summary>
internal sealed class Klink2(KlinkRules rules) : LearningMethod
{
    private const int MostRounds = 5;
    private const int Candidates = 50;

    /// <summary>n: the edit distance of two names, as a share of the longer.</summary>
    private static readonly NormalizedLevenshtein NameDistance = new();

    public override Inferred Infer(Corpus corpus, LearningTask task, Job job)
    {
        var generic = corpus.TermsOn(task.LeastPapers).Except(task.Fixed.Kept)
            .Where(term => rules.Generic.Contains(Labels.Key(corpus.Terms[term].Label)));
        var dropped = generic.ToDictionary(term => term, _ => "generic");
        corpus = corpus.Retag((_, term) => dropped.ContainsKey(term) ? -1 : term);
        var merged = new List<TermLink>();
        var firstSense = corpus.Terms.Count;
        for (var round = 1; ; round++)
        {
            var topics = corpus.TermsOn(task.LeastPapers);
            var cooccurrences = Cooccurrences(corpus, topics, job);
            var links = Relate(corpus, topics, cooccurrences, task, job);
            var hierarchy = Hierarchy.Of(task.Fixed.Amend(links).Where(link => link.Kind == RelationKind.Broader), task.Fixed);

            // Senses of one term share its name, so they would be merged again.
            var whole = topics.FindAll(term => term < firstSense);
            var telling = cooccurrences.Where(cooccurrence => !cooccurrence.IsEmpty).ToList();
            var equivalents = round == MostRounds ? [] : new Equivalents(corpus, telling, hierarchy).Find(whole, rules, task.Fixed, job);
            if (equivalents.Count > 0)
            {
                var preferred = equivalents.ToDictionary(link => link.Subject, link => link.Object);
                merged = merged.ConvertAll(link => link with { Object = preferred.GetValueOrDefault(link.Object, link.Object) });
                merged.AddRange(equivalents);
                corpus = corpus.Retag((_, term) => preferred.GetValueOrDefault(term, term));
                continue;
            }

            var senses = new Senses(corpus, cooccurrences[0], rules, task.LeastPapers);
            var unsettled = whole.Except(task.Fixed.Kept).Except(merged.Select(link => link.Object));
            var ambiguous = round == MostRounds ? [] : senses.Find(unsettled, job);
            if (ambiguous.Count > 0)
            {
                ambiguous.ForEach(split => dropped[split.Term] = "split");
                corpus = senses.Split(ambiguous);
                continue;
            }

            var broad = hierarchy.Links.Select(link => link.Object).Concat(task.Fixed.Kept).Concat(merged.Select(link => link.Object));
            foreach (var term in topics.Except(broad).Where(term => IsGeneric(corpus, term)))
            {
                dropped[term] = "generic";
            }

            var kept = links.Where(link => !dropped.ContainsKey(link.Subject) && !dropped.ContainsKey(link.Object));
            return new Inferred(corpus, [.. kept, .. merged]) { Dropped = dropped };
        }
    }

    private Cooccurrence[] Cooccurrences(Corpus corpus, List<int> topics, Job job) =>
    [
        Cooccurrence.Of(corpus, topics, paper => [(ulong)paper], rules.Decay, job),
        Cooccurrence.Of(corpus, topics, paper => corpus.Papers[paper].Authors, rules.Decay, job),
        Cooccurrence.Of(corpus, topics, paper => corpus.Papers[paper].Venues, rules.Decay, job),
    ];

    private List<TermLink> Relate(Corpus corpus, List<int> topics, Cooccurrence[] cooccurrences, LearningTask task, Job job)
    {
        var name = topics.ToDictionary(term => term, term => string.Concat(Titles.Fold(corpus.Terms[term].Label).Take(100)));
        var debut = topics.ToDictionary(term => term, term => Cooccurrence.Debut(corpus, term));
        return ForEach(topics, x => cooccurrences[0].Closest(x, Candidates).Select(y => Judge(x, y)).OfType<TermLink>(), job);

        TermLink? Judge(int x, int y)
        {
            var names = NameDistance.Distance(name[x], name[y]);
            int measures = 0, hierarchical = 0, temporal = 0;
            var sum = 0.0;
            foreach (var (kind, cooccurrence) in cooccurrences.Index().Where(one => !one.Item.IsEmpty))
            {
                var (h, t) = cooccurrence.Subsumption(x, y);
                var least = task.Threshold ?? rules.Hierarchy[kind];
                measures += double.IsNaN(t) ? 1 : 2;
                hierarchical += h * names >= least ? 1 : 0;
                temporal += t * names >= least ? 1 : 0;
                sum += (h + (double.IsNaN(t) ? 0 : t)) * names;
            }

            if (hierarchical + temporal < Math.Max(1, rules.Indicators * measures))
            {
                return null;
            }

            // A field is older and larger than its parts, and holds them from their first years on. Otherwise they only feed it.
            var isDated = debut[x] > 0 && debut[y] > 0;
            var isPart = corpus.Count(y) > corpus.Count(x) && (!isDated || (debut[y] <= debut[x] && temporal >= hierarchical));
            return new TermLink(x, isPart ? RelationKind.Broader : RelationKind.ContributesTo, y, Math.Clamp(sum / measures, 0, 1));
        }
    }

    /// <summary>Whether a term turns up beside everything alike.</summary>
    private bool IsGeneric(Corpus corpus, int term)
    {
        var papers = corpus.Count(term);
        var common = corpus.Companions(term).Where(other => other.Value >= Math.Max(3, papers / 10)).ToList();
        return common.Count > 1
            && common.TrueForAll(other => (double)other.Value / papers < rules.GenericLift * corpus.Count(other.Key) / corpus.Papers.Count);
    }
}
