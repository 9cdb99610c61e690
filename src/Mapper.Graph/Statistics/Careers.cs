using System.IO.Hashing;
using System.Runtime.InteropServices;
using Mapper.Files;
using Mapper.Graph.Records;
using Mapper.Jobs;
using Mapper.Sorting;
using Microsoft.Win32.SafeHandles;

namespace Mapper.Graph.Statistics;

/// <summary>Two fields by their numbers, the lower first.</summary>
internal readonly record struct TwoFields(int First, int Second);

/// <summary>Papers and distinct co-authors for each author, and how many authors publish in each two fields.</summary>
internal sealed record CareerFigures(Distribution Papers, Distribution Coauthors, Dictionary<TwoFields, long> AuthorsByFields);

/// <summary>Sorts authorships by author on disk, to follow each author's work in turn.</summary>
internal sealed class Careers(Job job) : IDisposable
{
    private const int UsualColleagues = 256;

    private readonly Sorter<AuthorshipEntry> authorships = new(job, memoryShare: 0.06);
    private readonly EntryWriter largeTeam = new();
    private SafeFileHandle? largeTeams;
    private long largeTeamBytes;

    /// <summary>A number for an author: that of an OpenAlex ID, and otherwise 63 bits of the ID's hash.</summary>
    public static ulong Number(Node author) =>
        author.IsOpenAlexAuthor ? (ulong)author.OpenAlexNumber : XxHash3.HashToUInt64(author.Key) | (1UL << 63);

    /// <param name="team">The distinct authors of one work.</param>
    /// <param name="field">The number of its field, if it has one.</param>
    public void Add(ReadOnlySpan<ulong> team, int? field)
    {
        var authorship = new AuthorshipEntry { Field = field, TeamSize = team.Length, Team = team, TeamOffset = largeTeamBytes };
        if (!authorship.HoldsTeam)
        {
            var bytes = MemoryMarshal.AsBytes(team).ToArray();
            OutputStream.Guard(job.Temp, () => RandomAccess.Write(largeTeams ??= SpillFile.CreateNameless(job.Temp), bytes, largeTeamBytes));
            largeTeamBytes += bytes.Length;
        }

        foreach (var author in team)
        {
            authorships.Add(authorship with { Author = author });
        }
    }

    public CareerFigures Count()
    {
        var figures = new CareerFigures(new Distribution(), new Distribution(), []);
        var fields = new List<int>();
        var colleagues = new HashSet<ulong>();
        using var stage = job.Progress.Start("Counting co-authors", authorships.Count, "authorships");
        for (var cursor = authorships.Read().Started(); cursor.HasEntry;)
        {
            var papers = ReadCareer(cursor, fields, colleagues);
            figures.Papers.Add(papers);
            figures.Coauthors.Add(colleagues.Count - 1);
            CountPairs(fields, figures.AuthorsByFields);
            stage.Advance(papers);
            job.Cancellation.ThrowIfCancellationRequested();

            // Clearing a set costs its capacity, which one large career would raise for all that follow.
            colleagues = colleagues.Count > UsualColleagues ? [] : colleagues;
            colleagues.Clear();
            fields.Clear();
        }

        return figures;
    }

    public void Dispose()
    {
        authorships.Dispose();
        largeTeams?.Dispose();
    }

    private static void CountPairs(List<int> fields, Dictionary<TwoFields, long> authors)
    {
        for (var later = 1; later < fields.Count; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(authors, new TwoFields(fields[earlier], fields[later]), out _)++;
            }
        }
    }

    /// <summary>Gathers the fields and colleagues of the author at the cursor, and returns the number of papers.</summary>
    private int ReadCareer(Cursor<AuthorshipEntry> cursor, List<int> fields, HashSet<ulong> colleagues)
    {
        var author = cursor.Current.Author;
        var papers = 0;
        for (; cursor.HasEntry; cursor.MoveNext())
        {
            var authorship = cursor.Current;
            if (authorship.Author != author)
            {
                break;
            }

            papers++;
            if (authorship.Field is { } field && !fields.Contains(field))
            {
                fields.Add(field);
            }

            foreach (var colleague in authorship.HoldsTeam ? authorship.Team : ReadLargeTeam(authorship))
            {
                colleagues.Add(colleague);
            }
        }

        return papers;
    }

    private ReadOnlySpan<ulong> ReadLargeTeam(AuthorshipEntry authorship)
    {
        var length = authorship.TeamSize * sizeof(ulong);
        var team = largeTeam.Reserve(length)[..length];
        if (RandomAccess.Read(largeTeams!, team, authorship.TeamOffset) != length)
        {
            throw new EndOfStreamException("A scratch file ends early.");
        }

        return MemoryMarshal.Cast<byte, ulong>(team);
    }
}
