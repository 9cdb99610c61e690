using System.Runtime.InteropServices;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Subjects.Tagging;

internal record struct TopicWeight(string Label, float Weight);

/// <summary>A venue with its commonest topics.</summary>
internal sealed record VenueTopics(string Venue, TopicWeight[] Topics);

/// <summary>Finds the venues whose topics are most alike.</summary>
internal static class SimilarVenues
{
    private const int VenuesPerTopic = 1_000;
    private const int Neighbours = 10;
    private const int TopicsNamed = 5;

    /// <param name="venues">Their weights are counts of documents, and are replaced.</param>
    /// <param name="results">Takes the table.</param>
    /// <param name="job">The run.</param>
    public static void Write(List<VenueTopics> venues, ResultFolder results, Job job)
    {
        var table = results.Table("similar_venues.csv", "venue", "similar_venue", "similarity", "shared_subjects");
        Weigh(venues);
        var byTopic = ByTopic(venues);
        using var stage = job.Progress.Start("Comparing venues", venues.Count, "venues");
        var nearestOfEach = WorkPool.Select(job, Enumerable.Range(0, venues.Count), venue => Nearest(venue, venues, byTopic));
        foreach (var (venue, nearest) in venues.Zip(nearestOfEach))
        {
            foreach (var (number, similarity) in nearest)
            {
                var other = venues[number];
                table.Cell(venue.Venue).Cell(other.Venue).Cell(similarity).Cell(string.Join("; ", Shared(venue, other))).EndRow();
            }

            stage.Advance();
        }
    }

    /// <summary>Turns counts into tf-idf of length 1, so that topics which every venue has count for little.</summary>
    private static void Weigh(List<VenueTopics> venues)
    {
        var spread = venues.SelectMany(venue => venue.Topics).CountBy(topic => topic.Label).ToDictionary();
        foreach (var (_, topics) in venues)
        {
            var weights = Array.ConvertAll(topics, topic => topic.Weight * MathF.Log(1 + ((float)venues.Count / spread[topic.Label])));
            var length = MathF.Sqrt(weights.Sum(weight => weight * weight));
            for (var at = 0; at < topics.Length; at++)
            {
                topics[at].Weight = weights[at] / length;
            }
        }
    }

    /// <summary>For each topic, the venues in which it weighs most.</summary>
    private static Dictionary<string, VenueWeight[]> ByTopic(List<VenueTopics> venues)
    {
        var uses = from venue in venues.Index()
                   from topic in venue.Item.Topics
                   group new VenueWeight(venue.Index, topic.Weight) by topic.Label;
        return uses.ToDictionary(topic => topic.Key, topic => topic.OrderByDescending(use => use.Weight).Take(VenuesPerTopic).ToArray());
    }

    private static List<VenueWeight> Nearest(int venue, List<VenueTopics> venues, Dictionary<string, VenueWeight[]> byTopic)
    {
        var sums = new Dictionary<int, float>();
        foreach (var (label, weight) in venues[venue].Topics)
        {
            foreach (var other in byTopic[label])
            {
                CollectionsMarshal.GetValueRefOrAddDefault(sums, other.Venue, out _) += weight * other.Weight;
            }
        }

        sums.Remove(venue);
        var nearest = sums.OrderByDescending(sum => sum.Value).ThenBy(sum => sum.Key).Take(Neighbours);
        return [.. nearest.Select(sum => new VenueWeight(sum.Key, sum.Value))];
    }

    /// <summary>The topics that add most to the likeness of two venues.</summary>
    private static IEnumerable<string> Shared(VenueTopics venue, VenueTopics other)
    {
        var shared = from own in venue.Topics
                     join theirs in other.Topics on own.Label equals theirs.Label
                     orderby own.Weight * theirs.Weight descending
                     select own.Label;
        return shared.Take(TopicsNamed);
    }

    /// <summary>A venue by its number.</summary>
    private readonly record struct VenueWeight(int Venue, float Weight);
}
