using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Subjects.Documents;
using Mapper.Text;

namespace Mapper.Subjects.Tagging;

/// <summary>Rolls documents' topics up for each journal or proceedings, and finds the venues whose topics are most alike.</summary>
internal sealed class Venues(Job job) : IDisposable
{
    public const string TopicsName = "venue_subjects.csv";
    public const string SimilarName = "similar_venues.csv";

    private const int ProfileTopics = 50;
    private const int VenuesPerTopic = 1_000;
    private const int Neighbours = 10;

    private readonly ExternalSorter rows = new(job);
    private readonly EntryWriter entry = new();
    private long withoutVenue;

    public void Add(Document document, IReadOnlyList<Subject> subjects)
    {
        if (Titles.Fold(document.Venue) is not { Length: > 0 } key)
        {
            withoutVenue++;
            return;
        }

        // The row without a topic counts the document, and sorts first.
        rows.Add(entry.Clear().Key(key).Key("").Key(Titles.Clean(document.Venue)));
        foreach (var subject in subjects)
        {
            rows.Add(entry.Clear().Key(key).Key(subject.Label));
        }
    }

    public JsonObject Write(ResultFolder results)
    {
        var table = results.Table(TopicsName, "venue", "subject", "documents", "share");
        var (profiles, labels) = (new List<Profile>(), new HashSet<string>());
        foreach (var (venue, documents, counts) in Read())
        {
            var ranked = counts.OrderByDescending(count => count.Value).ThenBy(count => count.Key, StringComparer.Ordinal).ToList();
            ranked.ForEach(count => table.Cell(venue).Cell(count.Key).Cell(count.Value).Cell((double)count.Value / documents).EndRow());
            string Shared(string label) => labels.Add(label) || !labels.TryGetValue(label, out var first) ? label : first;
            profiles.Add(new Profile(venue, [.. ranked.Take(ProfileTopics).Select(count => (Shared(count.Key), (float)count.Value))]));
        }

        WriteSimilar(profiles, results.Table(SimilarName, "venue", "similar_venue", "similarity", "shared_subjects"));
        return new JsonObject { ["venues"] = profiles.Count, ["documents_without_venue"] = withoutVenue };
    }

    public void Dispose() => rows.Dispose();

    /// <summary>Turns counts into tf-idf of length 1, so that topics which every venue has count for little.</summary>
    private static void Weigh(List<Profile> profiles)
    {
        var venues = profiles.SelectMany(profile => profile.Topics).CountBy(topic => topic.Label).ToDictionary();
        foreach (var topics in profiles.Select(profile => profile.Topics))
        {
            var weights = Array.ConvertAll(topics, topic => topic.Weight * MathF.Log(1 + ((float)profiles.Count / venues[topic.Label])));
            var length = MathF.Sqrt(weights.Sum(weight => weight * weight));
            for (var at = 0; at < topics.Length; at++)
            {
                topics[at].Weight = weights[at] / length;
            }
        }
    }

    private void WriteSimilar(List<Profile> profiles, TableWriter table)
    {
        Weigh(profiles);
        var venuesOf = profiles.SelectMany((profile, venue) => profile.Topics.Select(topic => (topic.Label, Venue: venue, topic.Weight))).GroupBy(one => one.Label)
            .ToDictionary(topic => topic.Key, topic => topic.OrderByDescending(one => one.Weight).Take(VenuesPerTopic).Select(one => (one.Venue, one.Weight)).ToArray());
        using var stage = job.Progress.Start("Comparing venues", profiles.Count, "venues");
        foreach (var (profile, nearest) in WorkPool.Select(job, profiles, profile => (profile, Nearest(profile))))
        {
            foreach (var (other, similarity) in nearest)
            {
                var shared = profile.Topics.Join(other.Topics, one => one.Label, one => one.Label, (one, two) => (one.Label, Weight: one.Weight * two.Weight));
                var telling = shared.OrderByDescending(topic => topic.Weight).Take(5).Select(topic => topic.Label);
                table.Cell(profile.Venue).Cell(other.Venue).Cell(similarity).Cell(string.Join("; ", telling)).EndRow();
            }

            stage.Advance();
        }

        List<(Profile, float)> Nearest(Profile profile)
        {
            var sums = new Dictionary<int, float>();
            foreach (var (label, weight) in profile.Topics)
            {
                Array.ForEach(venuesOf[label], other => CollectionsMarshal.GetValueRefOrAddDefault(sums, other.Venue, out _) += weight * other.Weight);
            }

            return [.. sums.OrderByDescending(sum => sum.Value).ThenBy(sum => sum.Key).Take(Neighbours + 1)
                .Select(sum => (profiles[sum.Key], sum.Value)).Where(other => other.Item1 != profile).Take(Neighbours)];
        }
    }

    private IEnumerable<(string Venue, long Documents, Dictionary<string, long> Counts)> Read()
    {
        var (key, venue, documents, counts) = ("", "", 0L, new Dictionary<string, long>());
        for (var cursor = rows.Read(); cursor.MoveNext();)
        {
            var row = new EntryReader(cursor.Current);
            var (rowKey, label, name) = (row.Key(), row.Key(), row.AtEnd ? null : row.Key());
            if (rowKey != key)
            {
                if (documents > 0)
                {
                    yield return (venue, documents, counts);
                }

                (key, venue, documents, counts) = (rowKey, name ?? rowKey, 0, []);
            }

            if (name is null)
            {
                counts[label] = counts.GetValueOrDefault(label) + 1;
            }
            else
            {
                documents++;
            }
        }

        if (documents > 0)
        {
            yield return (venue, documents, counts);
        }
    }

    private sealed record Profile(string Venue, (string Label, float Weight)[] Topics);
}
