using Mapper.Files.Containers;
using Mapper.Jobs;

namespace Mapper.Files;

/// <summary>
/// Shows an archive as a folder of files, for inputs whose layout matters. They can be opened in any order, but a solid
/// archive can only be walked forwards: whoever opens many goes by <see cref="StoredFile.Place"/>, and then one walk serves all threads.
/// </summary>
internal sealed class ArchiveFolder(StoredFile archive, Job job) : IDisposable
{
    /// <summary>A member up to this size is copied out at once, which frees the walk for the next thread.</summary>
    private const int SmallMember = 4 << 20;

    private const int CacheBytes = 32 << 20;

    /// <summary>How many walks are kept besides one for each thread. Each holds a decoder and the table of contents.</summary>
    private const int SpareWalks = 2;

    private readonly Lock gate = new();
    private readonly List<ArchiveWalk> resting = [];
    private readonly MemberCache passed = new(CacheBytes);
    private readonly MemberCache keptByListing = new(CacheBytes);
    private List<StoredFile>? files;
    private bool disposed;

    /// <summary>The archive's members in natural order, still packed as they lie in it; or the file itself, if it is no archive.</summary>
    /// <param name="file">The archive.</param>
    /// <param name="isReadApart">Whether the member at a path will be wanted out of turn. If listing has to decode it, it is kept.</param>
    /// <param name="job">The run, which lists each archive once.</param>
    public static IReadOnlyList<StoredFile> List(StoredFile file, Func<string, bool> isReadApart, Job job)
    {
        var folder = job.Own(owner => new Folders(owner)).Of(file);
        return folder.files ??= folder.List(isReadApart);
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            resting.ForEach(walk => walk.Dispose());
        }
    }

    private bool Shows(StoredFile file) => file.Name == archive.Name && file.Stamp == archive.Stamp;

    private List<StoredFile> List(Func<string, bool> isReadApart)
    {
        using var stage = job.Progress.Start($"Listing {Path.GetFileName(archive.Name)}", archive.Length, Stage.Bytes);
        using var walk = StartWalk(stage);
        List<StoredFile> found = [];
        while (walk.MoveNext())
        {
            var member = walk.Current;
            var place = walk.Place;
            var length = walk.Current.Length;
            if (member.Name == archive.Name)
            {
                return [archive];
            }

            if (StoredFile.IsClutter(member.Path))
            {
                continue;
            }

            if (walk.DecodesAll && length <= CacheBytes / 2 && isReadApart(member.Path))
            {
                keptByListing.Add(place, walk.ReadCurrent());
            }

            found.Add(new StoredFile(member.Name, member.Path, length, archive.Stamp, () => Open(place, length)) { Place = place });
        }

        return [.. found.OrderBy(file => file.Path, NaturalOrder.Instance)];
    }

    private ArchiveWalk StartWalk(Stage? stage = null) =>
        new(new Member(archive.Name, archive.Path, new MeteredStream(archive.Open(), stage, job.Cancellation)));

    private Stream Open(int place, long length)
    {
        ArchiveWalk walk;
        lock (gate)
        {
            if ((keptByListing.Find(place) ?? passed.Find(place)) is { } known)
            {
                return new MemoryStream(known, writable: false);
            }

            walk = resting.Where(other => other.Place < place).MaxBy(other => other.Place) ?? StartWalk();
            resting.Remove(walk);
            if (length <= SmallMember)
            {
                Advance(walk, place);
                using var member = new MemberStream(walk, this);
                return new MemoryStream(walk.ReadCurrent(), writable: false);
            }
        }

        Advance(walk, place);
        return new MemberStream(walk, this);
    }

    /// <summary>Moves a walk to a member. It keeps the last few on its way, since another thread may be about to ask for them.</summary>
    private void Advance(ArchiveWalk walk, int place)
    {
        try
        {
            while (walk.Place < place)
            {
                if (!walk.MoveNext())
                {
                    throw new MapperException($"{archive.Name} changed while it was read: run again.");
                }

                var isJustBefore = walk.Place < place && place - walk.Place <= 4 * job.Threads;
                if (isJustBefore && walk.Current.Length <= SmallMember)
                {
                    var content = walk.ReadCurrent();
                    lock (gate)
                    {
                        passed.Add(walk.Place, content);
                    }
                }
            }
        }
        catch
        {
            walk.Dispose();
            throw;
        }
    }

    private void Rest(ArchiveWalk walk)
    {
        lock (gate)
        {
            resting.Add(walk);
            if (disposed || resting.Count > job.Threads + SpareWalks)
            {
                resting[0].Dispose();
                resting.RemoveAt(0);
            }
        }
    }

    /// <summary>Holds a walk at its member until it is disposed.</summary>
    private sealed class MemberStream(ArchiveWalk walk, ArchiveFolder folder) : ReadOnlyStream
    {
        private bool closed;

        public override int Read(Span<byte> buffer) => walk.Current.Content.Read(buffer);

        protected override void Dispose(bool disposing)
        {
            if (!closed)
            {
                closed = true;
                folder.Rest(walk);
            }

            base.Dispose(disposing);
        }
    }

    private sealed class Folders(Job job) : IDisposable
    {
        private readonly List<ArchiveFolder> open = [];

        public ArchiveFolder Of(StoredFile file)
        {
            lock (open)
            {
                if (open.Find(folder => folder.Shows(file)) is not { } found)
                {
                    open.Add(found = new ArchiveFolder(file, job));
                }

                return found;
            }
        }

        public void Dispose() => open.ForEach(folder => folder.Dispose());
    }
}
