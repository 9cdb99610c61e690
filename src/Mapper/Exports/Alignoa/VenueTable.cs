using System.Text;
using Mapper.Collections.OpenCitations;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Exports.Alignoa;

/// <summary>Writes the venues that a dump's rows name as a dump of their own, so that they can be mapped.</summary>
internal static class VenueTable
{
    public static void Write(AlignoaConfig config, string path, Job job)
    {
        using var venues = new ExternalSorter(job);
        var entry = new EntryWriter();
        foreach (var row in MetaDump.Rows(config.MetaDump, job))
        {
            if (row.Venue.Ids is { IsEmpty: false } ids && (config.ReadsAllRows || row.Ids.EarlierResults().Count == 0))
            {
                venues.Add(ids.Utf8);
            }
        }

        OutputStream.Replace(path, stream =>
        {
            using var table = new TableWriter(stream, "id", "title", "pub_date");
            foreach (var ids in venues.Read())
            {
                if (!ids.SequenceEqual(entry.Span))
                {
                    table.Row(Encoding.UTF8.GetString(entry.Clear().Raw(ids).Span), "", "");
                }
            }
        });
    }
}
