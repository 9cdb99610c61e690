using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Subjects.Documents;
using Mapper.Text;

namespace Mapper.Subjects.Tagging;

/// <summary>Rolls documents' topics up for each journal or proceedings.</summary>
internal sealed class Venues(Job job) : IDisposable
{
    private const int TopicsCompared = 50;

    private readonly Sorter<VenueEntry> entries = new(job);
    private readonly HashSet<string> labels = [];
    private long withoutVenue;

    public void Add(Document document, IReadOnlyList<Subject> subjects)
    {
        var key = Titles.Fold(document.Venue);
        if (key.Length == 0)
        {
            withoutVenue++;
            return;
        }

        entries.Add(new VenueEntry(key, Topic: "", Titles.Clean(document.Venue)));
        foreach (var subject in subjects)
        {
            entries.Add(new VenueEntry(key, subject.Label, Name: null));
        }
    }

    public VenueCounts Write(ResultFolder results)
    {
        var table = results.Table("venue_subjects.csv", "venue", "subject", "documents", "share");
        var venues = new List<VenueTopics>();
        for (var cursor = entries.Read().Started(); cursor.HasEntry;)
        {
            venues.Add(WriteVenue(cursor, table));
        }

        SimilarVenues.Write(venues, results, job);
        return new VenueCounts(venues.Count, withoutVenue);
    }

    public void Dispose() => entries.Dispose();

    /// <summary>Writes the rows of the venue at the cursor, and returns its commonest topics.</summary>
    private VenueTopics WriteVenue(Cursor<VenueEntry> cursor, TableWriter table)
    {
        var first = cursor.Current;
        var documents = 0L;
        var counts = new Dictionary<string, long>();
        for (; cursor.HasEntry; cursor.MoveNext())
        {
            var entry = cursor.Current;
            if (entry.Key != first.Key)
            {
                break;
            }

            if (entry.Name is null)
            {
                counts[entry.Topic] = counts.GetValueOrDefault(entry.Topic) + 1;
            }
            else
            {
                documents++;
            }
        }

        var venue = first.Name ?? first.Key;
        var ranked = counts.OrderByDescending(count => count.Value).ThenBy(count => count.Key, StringComparer.Ordinal).ToList();
        foreach (var (topic, count) in ranked)
        {
            table.Cell(venue).Cell(topic).Cell(count).Cell((double)count / documents).EndRow();
        }

        return new VenueTopics(venue, [.. ranked.Take(TopicsCompared).Select(count => new TopicWeight(Intern(count.Key), count.Value))]);
    }

    /// <summary>Every venue's topics stay in memory, so they share one string for each label.</summary>
    private string Intern(string label)
    {
        if (labels.TryGetValue(label, out var known))
        {
            return known;
        }

        labels.Add(label);
        return label;
    }
}
