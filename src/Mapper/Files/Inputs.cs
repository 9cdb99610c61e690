using Mapper.Files.Containers;
using Mapper.Jobs;

namespace Mapper.Files;

/// <summary>Turns whatever the user points at into plain files, telling containers by their bytes. Nothing is unpacked to disk.</summary>
internal static class Inputs
{
    public const int HeadSize = 1 << 16;

    /// <summary>Every plain file at a location, with a progress stage over the packed bytes.</summary>
    public static IEnumerable<InputFile> Read(string location, Job job)
    {
        var stored = StoredFile.List(location, job);
        if (stored.Count == 0)
        {
            throw new MapperException($"{location} is an empty folder: point at the folder or archive that holds the data.");
        }

        var tally = Rejects.Of(job).Track(location);
        using var stage = job.Progress.Start($"Reading {Path.GetFileName(location.TrimEnd('/'))}", stored.Sum(file => file.Length), Stage.Bytes);
        foreach (var file in stored.SelectMany(file => Unpack(file, job, tally, stage)))
        {
            yield return file;
        }

        tally.Check();
    }

    /// <summary>The plain files within one stored file. Each is read to its end, and so checked, before the next.</summary>
    public static IEnumerable<InputFile> Unpack(StoredFile file, Job job, IRowTally tally, Stage? stage = null, MemberOrder order = MemberOrder.ByName)
    {
        using var stream = new MeteredStream(file.Open(), stage, job.Cancellation);
        foreach (var plain in Unpack(new Member(file.Name, file.Path, stream), order, depth: 0))
        {
            yield return new InputFile(plain.Name, plain.Path, plain.Stream, plain.Stream.Head, tally, job);
        }
    }

    private static IEnumerable<(string Name, string Path, PeekStream Stream)> Unpack(Member member, MemberOrder order, int depth)
    {
        var stream = new PeekStream(member.Content, member.Name, HeadSize);
        if (Container.Recognise(stream.Head.Span) is not { } container)
        {
            yield return (member.Name, member.Path, stream);
        }
        else if (depth == Limits.ArchiveDepth)
        {
            throw new MapperException($"{member.Name} is packed more than {Limits.ArchiveDepth} layers deep, which is past the limit.");
        }
        else
        {
            var members = container.Open(member with { Content = container.NeedsSeeking ? stream.Rewound() : stream }, order);
            var wanted = Damage.Guard(members, member.Name).Where(inner => !StoredFile.IsClutter(inner.Path));
            foreach (var plain in wanted.SelectMany(inner => Unpack(inner, order, depth + 1)))
            {
                yield return plain;
            }

            if (container.NeedsSeeking)
            {
                yield break;
            }
        }

        // Checksums lie at the end, so even an unwanted file is read through.
        stream.CopyTo(Stream.Null);
    }
}
