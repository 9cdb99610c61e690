using Mapper.Collections.OpenAlex;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Subjects.Schemes.Formats;

/// <summary>Reads a scheme in any of its formats, told apart by their first bytes.</summary>
internal static class SchemeFile
{
    public static Scheme Read(string location, Job job)
    {
        var name = Path.GetFileName(location.TrimEnd('/', '\\')).Split('.')[0];
        var builder = new SchemeBuilder(name.Length > 0 ? name : "scheme");
        var records = new TopicRecords(builder);
        var triples = new SchemeTriples(builder);
        foreach (var file in Files(location, job))
        {
            if (RdfInput.Recognise(TextFile.Peek(file)) is { } syntax)
            {
                RdfInput.Read(file, syntax, triples);
            }
            else if (records.TryRead(file))
            {
                // A lone file without one topic is the wrong kind of file. Say so, before its rejected rows are counted against it.
                if (builder.Count == 0 && file.Path.Length == 0)
                {
                    throw NoTopics(location);
                }
            }
            else if (!TripleTable.TryRead(file, triples) && file.Path.Length > 0)
            {
                job.Warn($"{file.Name} is no subject scheme, so it is left out.");
            }
        }

        records.Finish();
        triples.Finish();
        if (builder.Count == 0)
        {
            throw NoTopics(location);
        }

        var scheme = builder.Build();
        if (scheme.Dangling is [var first, ..])
        {
            job.Warn($"In {location}, {Plural.Of(scheme.Dangling.Count, "relation is", "relations are")} left out for naming a topic that it lacks, "
                + $"such as that of {MapperException.Quote(first.Subject):@Subject} to {MapperException.Quote(first.Object):@Object}.");
        }

        return scheme;
    }

    private static MapperException NoTopics(string location) => new($"{location} holds no topics: "
        + "give OpenAlex concepts or topics (JSON Lines or the spreadsheet), CSO's CSV, SKOS, or a table of id, label and parent.");

    /// <summary>
    /// Of a snapshot, the parts with its concepts or else its topics, oldest first so that the newest copy wins.
    /// Absent parts are allowed, since what they leave dangling is reported.
    /// </summary>
    private static IEnumerable<InputFile> Files(string location, Job job)
    {
        var snapshot = Snapshot.Open(location, job);
        if (!snapshot.HasLayout)
        {
            return Inputs.Read(location, job);
        }

        var parts = snapshot.Parts("concepts", allowPartial: true) is [_, ..] concepts ? concepts : snapshot.Parts("topics", allowPartial: true);
        var tally = Rejects.Of(job).Track(location);
        return parts.SelectMany(part => Inputs.Unpack(part.File, job, tally));
    }
}
