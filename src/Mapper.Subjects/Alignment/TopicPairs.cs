using Mapper.Identifiers;
using Mapper.Subjects.Schemes;
using Mapper.Text;

namespace Mapper.Subjects.Alignment;

/// <summary>Two topics that may be the same, and why.</summary>
/// <param name="Subject">In the first scheme.</param>
/// <param name="Object">In the second.</param>
/// <param name="Basis">What they share.</param>
/// <param name="Shared">The id or label that they share.</param>
/// <param name="Prior">How far that alone is to be trusted.</param>
internal sealed record TopicPair(Topic Subject, Topic Object, Basis Basis, string Shared, double Prior);

internal enum Basis { Wikidata, Label, AlternativeLabel, Stems }

/// <summary>Pairs the topics of two schemes by their Wikidata items and their labels.</summary>
internal static class TopicPairs
{
    // A key that more topics bear than this tells none of them apart.
    private const int MostBearers = 20;

    /// <summary>Each pair once, on its best basis.</summary>
    public static List<TopicPair> Between(Scheme first, Scheme second)
    {
        var index = second.Topics.SelectMany(NamesOf).ToLookup(name => name.Key);
        var pairs = new List<TopicPair>();
        foreach (var topic in first.Topics)
        {
            var telling = NamesOf(topic).Where(name => index[name.Key].Count() <= MostBearers);
            var found = telling.SelectMany(name => index[name.Key].Select(other => Pair(name, other)));
            pairs.AddRange(found.OrderByDescending(pair => pair.Prior).DistinctBy(pair => pair.Object));
        }

        return pairs;
    }

    private static IEnumerable<string> WikidataOf(Topic topic) => topic.Facts.SameAs.Append(topic.Uri)
        .Where(uri => uri.Contains("wikidata.org/", StringComparison.Ordinal))
        .Select(uri => PidScheme.Wikidata.Parse(uri)?.Value)
        .OfType<string>();

    private static IEnumerable<Name> NamesOf(Topic topic)
    {
        foreach (var item in WikidataOf(topic))
        {
            yield return new Name(topic, $"wikidata:{item}", Basis.Wikidata, item, "");
        }

        foreach (var label in topic.Labels)
        {
            var (term, qualifier) = Labels.Split(label);
            if (Labels.Key(term) is { Length: > 0 } key)
            {
                yield return new Name(topic, key, label == topic.Label ? Basis.Label : Basis.AlternativeLabel, term, Labels.Key(qualifier));
            }

            // The theory of graphs is graph theory, but a packet network is no network packet.
            var words = Titles.Fold(term).Split(" of ").Reverse().SelectMany(Titles.Words).Where(word => !Titles.IsFunctionWord(word)).ToList();
            if (words.Count > 1 && label == topic.Label)
            {
                // Numbers and lone letters have no stem, yet tell type 1 from type 2.
                var stems = words.Select(word => Labels.Stems(word).FirstOrDefault(word));
                yield return new Name(topic, $"stems:{string.Join(' ', stems)}", Basis.Stems, term, Labels.Key(qualifier));
            }
        }
    }

    /// <summary>
    /// A phrase seldom has two meanings, a word often has, and an acronym nearly always. A qualifier on one side warns of just that.
    /// </summary>
    private static TopicPair Pair(Name own, Name other)
    {
        var basis = (Basis)Math.Max((int)own.Basis, (int)other.Basis);
        var isPhrase = Titles.Words(own.Text).Length > 1 && own.Key.Length > 5;
        var isAcronym = own.Key.Length <= 4;
        var prior = basis switch
        {
            Basis.Wikidata => 0.99,
            Basis.Label when isPhrase => 0.9,
            Basis.Label => isAcronym ? 0.45 : 0.65,
            Basis.AlternativeLabel when isPhrase => 0.7,
            Basis.AlternativeLabel => isAcronym ? 0.3 : 0.45,
            _ => 0.55,
        };
        var differ = basis != Basis.Wikidata && WikidataOf(own.Topic).Any() && WikidataOf(other.Topic).Any();
        return new TopicPair(own.Topic, other.Topic, basis, own.Text, prior * (own.Qualifier == other.Qualifier ? 1 : 0.8) * (differ ? 0.5 : 1));
    }

    private sealed record Name(Topic Topic, string Key, Basis Basis, string Text, string Qualifier);
}
