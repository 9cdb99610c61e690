using System.Text.RegularExpressions;
using Mapper.Collections;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Files;
using Mapper.Files.Json;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Text;

namespace Mapper.Subjects.Schemes;

/// <summary>A concept or keyword on a work. A keyword is its own id, and scores 1 unless the collection scores it.</summary>
internal readonly record struct Tag(string Id, string Label, float Score);

/// <summary>
/// A work with its subjects.
/// The year is 0 where it is not known, and the journal is empty where the venue is of another kind.
/// </summary>
internal sealed record TaggedWork(string Id, int Year, string Venue, string Journal, IReadOnlyList<string> Authors, IReadOnlyList<Tag> Tags);

/// <summary>
/// Streams the subjects of OpenAlex's Works, or the keywords of any other collection.
/// A concept's level and ancestors are never read.
/// </summary>
internal static partial class TaggedWorks
{
    private const int MostAuthors = 50;

    /// <summary>A null source stands for concepts in OpenAlex's Works, and for keywords elsewhere.</summary>
    public static IEnumerable<TaggedWork> Read(string location, TagSource? source, ReadOptions options, Job job)
    {
        var snapshot = Snapshot.Open(location, job);
        return snapshot.HasLayout || source == TagSource.Concepts || StartsWithWork(snapshot, job)
            ? FromSnapshot(snapshot, source ?? TagSource.Concepts, options.AllowPartial, job)
            : Collection.Read(location, job, options).Select(FromRecord);
    }

    private static bool StartsWithWork(Snapshot snapshot, Job job) => snapshot.Parts("works") is [{ File.Length: > 0 } first, ..]
        && Inputs.Unpack(first.File, job, Rejects.Of(job).Track(first.Name)).Select(HoldsWorks).FirstOrDefault();

    private static bool HoldsWorks(InputFile file) => ParquetWorksFormat.HoldsWorks(file) || WorkLine().IsMatch(TextFile.Peek(file));

    private static TaggedWork FromRecord(BibRecord record)
    {
        Tag[] tags = [.. record.Keywords.Select(text => Keyword(text, 1))];
        return new TaggedWork(record.Id, record.Year ?? 0, record.Venue, record.Venue, [.. record.Authors.Take(MostAuthors)], tags);
    }

    private static Tag Keyword(string text, float score)
    {
        var clean = Titles.Clean(text);
        return new Tag(clean, clean, score);
    }

    private static IEnumerable<TaggedWork> FromSnapshot(Snapshot snapshot, TagSource source, bool allowPartial, Job job)
    {
        var fields = WorkFields.Year | WorkFields.Venue | WorkFields.AuthorNames | WorkFields.AuthorIds
            | (source == TagSource.Concepts ? WorkFields.Concepts : WorkFields.Keywords);
        using var works = new LiveRecords(snapshot, job, allowPartial);
        for (var cursor = works.ReadWorks(fields, (work, entry) => Extract(work, source, entry)); cursor.MoveNext();)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            yield return Restore(new EntryReader(cursor.Current), source);
        }
    }

    private static void Extract(OpenAlexWork work, TagSource source, EntryWriter entry)
    {
        var venue = work.Source;
        entry.Number(Math.Clamp(work.Year.Integer ?? 0, 0, 9999)).Block(venue.Name.Utf8).Byte(IsJournal(venue.Type.Utf8) ? 1 : 0);
        var authors = 0;
        foreach (var authorship in work.Authorships)
        {
            if (Identity(authorship).Utf8 is { IsEmpty: false } author && ++authors <= MostAuthors)
            {
                entry.Block(author);
            }
        }

        entry.Block([]);
        foreach (var tag in source == TagSource.Concepts ? work.Concepts : work.Keywords)
        {
            var score = tag.Score.Number is { } given && double.IsFinite(given) ? Math.Clamp(given, 0, 1) : 1;
            var label = tag.Name is { IsNull: false } name ? name : tag.Keyword.Or(tag.Bare);
            entry.Block(tag.Id.Utf8).Block(label.Utf8).Fixed32(BitConverter.SingleToUInt32Bits((float)score));
        }
    }

    /// <summary>Reads what <see cref="Extract"/> wrote.</summary>
    private static TaggedWork Restore(EntryReader entry, TagSource source)
    {
        var id = entry.Id();
        var year = entry.Int32();
        var venue = entry.Text();
        var isJournal = entry.Byte() == 1;
        var authors = new List<string>();
        while (entry.Text() is { Length: > 0 } author)
        {
            authors.Add(author);
        }

        var tags = new List<Tag>();
        while (!entry.AtEnd)
        {
            var uri = entry.Text();
            var label = entry.Text();
            var score = BitConverter.UInt32BitsToSingle(entry.Fixed32());
            tags.Add(source == TagSource.Concepts ? Concept(uri, label, score) : Keyword(label, score));
        }

        return new TaggedWork(id, year, venue, isJournal ? venue : "", authors, tags);
    }

    private static Tag Concept(string uri, string label, float score) =>
        new(uri[(uri.LastIndexOf('/') + 1)..].ToUpperInvariant(), label, score);

    private static bool IsJournal(ReadOnlySpan<byte> type) =>
        type.IsEmpty || type.SequenceEqual("journal"u8) || type.SequenceEqual("publisher"u8);

    /// <summary>
    /// An author's ID, or else a name.
    /// A placeholder's own name is shared as its ID is, so only the raw name stands for it.
    /// </summary>
    private static JsonNode Identity(Authorship authorship)
    {
        var author = authorship.Author;
        var id = author.Id;
        if (id.IsNull)
        {
            return author.Name;
        }

        return Placeholders.Contains(id.Utf8) ? authorship.RawName : id;
    }

    [GeneratedRegex("""\A\s*\{(?!\s*"(?:meta|results)")[^\n]*?"id"\s*:\s*"https:\\?/\\?/openalex\.org\\?/W""")]
    private static partial Regex WorkLine();
}
