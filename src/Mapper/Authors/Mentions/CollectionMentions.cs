using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Jobs;

namespace Mapper.Authors.Mentions;

/// <summary>Reads the authors of any collection, such as RIS, BibTeX, PubMed, Crossref or a database's table.</summary>
internal static class CollectionMentions
{
    /// <param name="location">The collection.</param>
    /// <param name="prefix">Goes before each record's id, which another collection may use too.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="job">The run.</param>
    public static IEnumerable<SourcedMention> Read(string location, string prefix, ReadOptions options, Job job)
    {
        var any = false;
        foreach (var entry in Collection.Entries(location, job, options))
        {
            var record = entry.Record;
            var paper = new Mention("", "")
            {
                PaperId = prefix + record.Id,
                Doi = record.PidsOf(PidScheme.Doi).FirstOrDefault() ?? "",
                Title = record.Title,
                Year = record.Year,
                Venue = record.Venue,
                Keywords = record.Keywords,
            };
            foreach (var mention in Byline.Mentions(paper, [.. record.Authors.Select(name => new Mention("", name))]))
            {
                any = true;
                yield return new SourcedMention(mention, entry.File, entry.Line);
            }
        }

        if (!any)
        {
            throw new MapperException($"No record in {location} has an author. If a column holds them, pass --column authors=NAME. "
                + "A table of mentions needs the columns mention_id and name.");
        }
    }
}
