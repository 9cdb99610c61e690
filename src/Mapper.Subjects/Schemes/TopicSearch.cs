using Mapper.Text;

namespace Mapper.Subjects.Schemes;

/// <summary>Finds a scheme's topics by what a person types. An equivalent leads to the preferred topic.</summary>
internal sealed class TopicSearch(Scheme scheme)
{
    private const int LongestQuery = 200;

    private readonly Lazy<(Topic Topic, string Label)[]> labels =
        new(() => [.. scheme.Folded.Topics.SelectMany(topic => topic.Labels.Select(label => (topic, $" {Titles.Fold(label)} ")))]);

    /// <summary>The topic of the folded scheme with this id, URI or label.</summary>
    public Topic? Named(string name)
    {
        var found = scheme.Find(name)
            ?? scheme.Find(TopicUris.IdOf(name.Trim()))
            ?? scheme.Topics.FirstOrDefault(topic => topic.Labels.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase));
        return found is null ? null : scheme.Folded.Find(found.Preferred.Id);
    }

    /// <summary>
    /// The topics with a label in which every word of the query starts a word, shortest first; failing that, those a slip away.
    /// </summary>
    public List<Topic> Find(string query)
    {
        var folded = Titles.Fold(query[..Math.Min(query.Length, LongestQuery)]);
        string[] starts = [.. Titles.Words(folded).Select(word => $" {word}")];
        var found = starts.Length == 0 ? [] : Array.FindAll(labels.Value, entry => starts.All(entry.Label.Contains));
        if (found.Length == 0 && folded.Length > 0)
        {
            found = Array.FindAll(labels.Value, entry => Similarity.IsSameWord(entry.Label.AsSpan().Trim(), folded));
        }

        return [.. found.OrderBy(entry => entry.Label.Length).Select(entry => entry.Topic).Prepend(Named(query)).OfType<Topic>().Distinct()];
    }
}
