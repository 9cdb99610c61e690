using Mapper.Subjects.Audit;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Alignment;

/// <summary>Two topics that are taken to be the same.</summary>
/// <param name="Pair">The topics, and what they share.</param>
/// <param name="Score">From 0 to 1.</param>
/// <param name="Neighbours">The first topic's neighbours that match some of the second's.</param>
/// <param name="Qualifier">The qualifier of one topic that fits the other's ancestors; empty if there is none.</param>
internal sealed record TopicMatch(TopicPair Pair, double Score, IReadOnlyList<Topic> Neighbours, string Qualifier)
{
    /// <summary>Alternative labels and stems make for near synonyms.</summary>
    public bool IsExact => Pair.Basis is Basis.Wikidata or Basis.Label;

    public bool HasContext => Neighbours.Count > 0 || Qualifier.Length > 0;

    public string Evidence()
    {
        var evidence = Pair.Basis switch
        {
            Basis.Wikidata => $"same Wikidata item {Pair.Shared}",
            Basis.Label => "same label",
            Basis.AlternativeLabel => $"alternative label {Pair.Shared}",
            _ => "same words",
        };
        if (Neighbours.Count > 0)
        {
            evidence += $"; neighbours match too: {Checks.Name(Neighbours)}";
        }

        if (Qualifier.Length > 0)
        {
            evidence += $"; the qualifier {Qualifier} fits the context";
        }

        return evidence;
    }
}
