using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Language;

namespace Mapper.Subjects.Keywords;

/// <summary>Picks a passage's keywords. A score estimates the chance that an indexer would pick the phrase too.</summary>
internal sealed class KeywordFinder(KeywordRules rules, WordRarity corpus)
{
    public const string Scheme = "keywords";

    public static JsonObject Run(IEnumerable<Document> documents, IEnumerable<Document>? corpus, KeywordRules rules, int top, ResultFolder results, Job job)
    {
        var table = new SubjectTable(results, job);
        foreach (var (document, keywords) in Passages.LearnAndAnalyse(documents, corpus, Learn, job))
        {
            table.Add(document, keywords);
        }

        return table.Summary("keywords");

        Func<Passage, List<Subject>> Learn(List<Document> sample)
        {
            var finder = new KeywordFinder(rules, new WordRarity(sample, job));
            return passage => finder.Find(passage, top);
        }
    }

    public List<Subject> Find(Passage passage, int top)
    {
        var features = new PhraseFeatures(passage, corpus);
        var phrases = Phrase.FindAll(passage.Tokens);
        var ranked = new PriorityQueue<int, (double, int)>(phrases.Select((phrase, index) => (index, (-Weigh(features.Describe(phrase)), index))));
        var taken = new bool[passage.Tokens.Count];
        var keywords = new List<Subject>();
        while (keywords.Count < top && ranked.TryDequeue(out var index, out var priority))
        {
            var (phrase, score) = (phrases[index], 1 / (1 + Math.Exp(priority.Item1)));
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
    private static string Spell(Passage passage, Phrase phrase) =>
        passage.Quote(phrase.Starts.FirstOrDefault(start => start >= passage.HeadingTokens && passage.Tokens[start].Gap != Gap.Stop, phrase.Starts[0]), phrase.Length);

    private static string Explain(Passage passage, Phrase phrase, PhraseFeatures features)
    {
        var first = phrase.Starts[0] < passage.HeadingTokens ? "in the title or keywords" : $"at word {phrase.Starts[0] - passage.HeadingTokens + 1}";
        return $"{(phrase.Starts.Count == 1 ? "once," : $"{phrase.Starts.Count} times, first")} {first}; TextRank {features.Rank(phrase):0.00}";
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
