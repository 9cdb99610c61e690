using System.Runtime.InteropServices;
using Mapper.Subjects.Language;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Tagging;

/// <summary>
/// Word vectors from the scheme alone: a topic is described by the words of its own and its neighbours' labels.
/// They tell a topic that a passage is about from one whose name it happens to use.
/// </summary>
internal sealed class TopicVectors
{
    private const float OwnWeight = 2;
    private const float ParentWeight = 0.5f;

    private readonly IReadOnlyList<Topic> topics;
    private readonly string[][] stems;
    private readonly Dictionary<string, float> rarity;
    private readonly Dictionary<string, float>?[] vectors;

    public TopicVectors(IReadOnlyList<Topic> topics)
    {
        this.topics = topics;
        vectors = new Dictionary<string, float>?[topics.Count];
        stems = [.. topics.Select(topic => topic.Labels.Concat(topic.Facts.Keywords).SelectMany(Tokenizer.Stems).Distinct().ToArray())];
        rarity = stems.SelectMany(own => own).CountBy(stem => stem)
            .ToDictionary(count => count.Key, count => MathF.Log(1 + ((float)topics.Count / count.Value)));
    }

    public Dictionary<string, float> Of(ILookup<string, int> places) =>
        Unit(places.Where(stem => rarity.ContainsKey(stem.Key)).ToDictionary(stem => stem.Key, stem => (float)stem.Count()));

    public double Cosine(int topic, Dictionary<string, float> passage)
    {
        // Made on first use; two threads that race make the same one.
        var vector = vectors[topic] ??= Describe(topics[topic]);
        var (shorter, longer) = vector.Count < passage.Count ? (vector, passage) : (passage, vector);
        var sum = 0.0;
        foreach (var (stem, weight) in shorter)
        {
            sum += weight * longer.GetValueOrDefault(stem);
        }

        return sum;
    }

    private Dictionary<string, float> Describe(Topic topic)
    {
        var counts = new Dictionary<string, float>();
        topic.Children.ForEach(child => Add(child, 1));
        topic.Parents.ForEach(parent => Add(parent, ParentWeight));
        Add(topic, OwnWeight);
        return Unit(counts);

        void Add(Topic near, float weight)
        {
            foreach (var stem in stems[near.Index])
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, stem, out _) += weight;
            }
        }
    }

    private Dictionary<string, float> Unit(Dictionary<string, float> counts)
    {
        var length = MathF.Sqrt(counts.Sum(count => count.Value * rarity[count.Key] * rarity[count.Key]));
        return counts.ToDictionary(count => count.Key, count => MathF.Sqrt(count.Value) * rarity[count.Key] / length);
    }
}
