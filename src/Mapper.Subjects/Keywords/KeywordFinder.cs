using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Language;

namespace Mapper.Subjects.Keywords;

/// <summary>Picks a passage's keywords. A score estimates the chance that an indexer would pick the phrase too.</summary>
internal sealed class KeywordFinder(KeywordRules rules, WordRarity corpus)
{
    public const string Scheme = "keywords";

    public static SubjectCounts Run(
        IEnumerable<Document> documents, IEnumerable<Document>? corpus, KeywordRules rules, int top, ResultFolder results, Job job)
    {
        var table = new SubjectTable(results, job);
        foreach (var (document, keywords) in Passages.LearnAndAnalyse(documents, corpus, Learn, job))
        {
            table.Add(document, keywords);
        }

        return table.Count();

        Func<Passage, List<Subject>> Learn(List<Document> sample)
        {
            var finder = new KeywordFinder(rules, WordRarity.Learn(sample, job));
            return passage => finder.Find(passage, top);
        }
    }

    public List<Subject> Find(Passage passage, int top)
    {
        var features = new PhraseFeatures(passage, corpus);
        var phrases = Phrase.FindAll(passage.Tokens);
        var logOdds = phrases.ConvertAll(phrase => Weigh(features.Describe(phrase)));

        // Only the first few are wanted, so a heap is quicker than a sort. A tie goes to the earlier phrase.
        var ranked = new PriorityQueue<int, (double, int)>(logOdds.Select((odds, index) => (index, (-odds, index))));
        var taken = new bool[passage.Tokens.Count];
        var keywords = new List<Subject>();
        while (keywords.Count < top && ranked.TryDequeue(out var index, out _))
        {
            var phrase = phrases[index];
            var score = 1 / (1 + Math.Exp(-logOdds[index]));
            if (score < rules.Least && keywords.Count > 0)
            {
                break;
            }

            // A phrase that occurs only within or across better ones adds nothing.
            if (phrase.Starts.Exists(start => !taken.AsSpan(start, phrase.Length).Contains(true)))
            {
                phrase.Starts.ForEach(start => taken.AsSpan(start, phrase.Length).Fill(true));
                keywords.Add(new Subject(Scheme, Spell(passage, phrase), score, Explain(passage, phrase, features)));
            }
        }

        return keywords;
    }

    // Within a sentence of the body, capitals are the phrase's own.
    private static string Spell(Passage passage, Phrase phrase)
    {
        var start = phrase.Starts.FirstOrDefault(at => at >= passage.HeadingTokens && passage.Tokens[at].Gap != Gap.Stop, phrase.Starts[0]);
        return passage.Quote(start, phrase.Length);
    }

    private static string Explain(Passage passage, Phrase phrase, PhraseFeatures features)
    {
        var inBody = phrase.Starts[0] - passage.HeadingTokens;
        var where = inBody < 0 ? "in the title or keywords" : $"at word {inBody + 1}";
        var times = phrase.Starts.Count == 1 ? "once," : $"{phrase.Starts.Count} times, first";
        return $"{times} {where}; TextRank {features.Rank(phrase):0.00}";
    }

    private double Weigh(List<(int Feature, double Value)> values)
    {
        var sum = 0.0;
        foreach (var (feature, value) in values)
        {
            sum += rules.Weights[feature] * value;
        }

        return sum;
    }
}
