using System.Collections;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Linking.Deduplication;

/// <summary>Chooses the most complete record of each cluster, and writes the chosen ones in the formats that they came in.</summary>
internal sealed class KeptRecords(Clusters clusters, Originals originals, int count)
{
    private readonly BitArray kept = new(count);

    /// <summary>Lists each cluster's records together, under the id of the one that is kept.</summary>
    public void Choose(TableWriter table, Job job)
    {
        using var stage = job.Progress.Start("Writing clusters", count);
        foreach (var first in Enumerable.Range(0, count).Where(record => clusters.First(record) == record))
        {
            var numbers = clusters.Members(first).Order().ToList();

            // A cluster may have any number of records, so their texts are not held.
            var members = numbers.ConvertAll(number => originals[number] with { Text = "" });
            var best = members.Index().MaxBy(member => member.Item.Completeness).Index;
            kept[numbers[best]] = true;
            foreach (var member in members)
            {
                table.Cell(member.Id).Cell(members[best].Id).Cell(member.File).Cell(member.Line).EndRow();
            }

            stage.Advance(members.Count);
        }
    }

    /// <summary>Writes a file for each format that has a kept record, and returns their names.</summary>
    public List<string> Write(ResultFolder results)
    {
        var names = new List<string>();
        foreach (var (number, format) in originals.Formats.Index())
        {
            var entries = Entries(number);
            if (entries.Any())
            {
                var name = $"{DedupeRun.CollectionName}.{format.Extension}";
                format.Write(results.Create(name), entries);
                names.Add(name);
            }
        }

        return names;
    }

    private IEnumerable<KeptEntry> Entries(int format)
    {
        foreach (var number in Enumerable.Range(0, count).Where(kept.Get))
        {
            var original = originals[number];
            if (original.Format == format)
            {
                yield return new KeptEntry(original.Text, Origins(number));
            }
        }
    }

    private string Origins(int record)
    {
        var members = clusters.Members(record).Order().Select(member => originals[member]);
        return string.Join("; ", members.Select(member => $"{member.Id} ({Path.GetFileName(member.File)}:{member.Line})"));
    }
}
