using Mapper.Files.Remote;
using Mapper.Jobs;

namespace Mapper.Files;

/// <summary>A file as it lies on a disk or a server, still packed.</summary>
/// <param name="Name">How messages name it.</param>
/// <param name="Path">Its path below the location that the user gave, with slashes; empty if it is that location.</param>
/// <param name="Length">Its size in bytes.</param>
/// <param name="Stamp">Changes whenever its content may have.</param>
/// <param name="Open">Opens it.</param>
internal sealed record StoredFile(string Name, string Path, long Length, string Stamp, Func<Stream> Open)
{
    /// <summary>Its place in the archive that holds it, if one does. Such files are quickest to read in this order.</summary>
    public int Place { get; init; }

    /// <summary>The file at a location, or all files below it, in natural order. Hidden files are left out.</summary>
    public static IReadOnlyList<StoredFile> List(string location, Job job)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        if (MountedFiles.Find(location, job) is { } mounted)
        {
            return [mounted];
        }

        if (RemoteFiles.IsAddress(location))
        {
            return RemoteFiles.List(location, job);
        }

        if (Pipes.IsPipe(location))
        {
            return [job.Own(owner => new PipeCopies(owner)).Of(location)];
        }

        if (File.Exists(location))
        {
            return [Local(new FileInfo(location), location, "")];
        }

        if (!Directory.Exists(location))
        {
            throw new MapperException($"{location} does not exist: check the path.");
        }

        try
        {
            var everything = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false, AttributesToSkip = FileAttributes.Hidden };
            return [.. new DirectoryInfo(location).EnumerateFiles("*", everything)
                .Select(file => (File: file, Path: System.IO.Path.GetRelativePath(location, file.FullName).Replace('\\', '/')))
                .Where(found => !IsClutter(found.Path))
                .OrderBy(found => found.Path, NaturalOrder.Instance)
                .Select(found => Local(found.File, $"{location.TrimEnd('/', '\\')}/{found.Path}", found.Path))];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new MapperException($"Cannot list {location}: {error.Message}", cause: error);
        }
    }

    /// <summary>Whether a file at this path, once it is there, would be among those of a location.</summary>
    public static bool WouldList(string location, string path)
    {
        if (!Directory.Exists(location))
        {
            return false;
        }

        var below = System.IO.Path.GetRelativePath(RealPath(location), RealPath(path)).Replace('\\', '/');
        return !System.IO.Path.IsPathRooted(below) && below.Split('/')[0] != ".." && !IsClutter(below);
    }

    /// <summary>The full path, with every symbolic link on the way followed.</summary>
    public static string RealPath(string path)
    {
        var full = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));
        if (System.IO.Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var entry = new FileInfo(System.IO.Path.Combine(RealPath(parent), System.IO.Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>Whether a path is one that desktops and office programs leave beside the real files.</summary>
    public static bool IsClutter(string path) => path.Split('/').Any(name =>
        (name.StartsWith('.') && name is not ("." or "..")) || name.StartsWith("~$", StringComparison.Ordinal)
            || name is "__MACOSX" or "Thumbs.db" or "desktop.ini");

    /// <summary>The stamp of a local file. No two stamps of an absent or empty one are the same.</summary>
    public static string StampOf(string path) => Local(new FileInfo(path), path, "").Stamp;

    /// <summary>When a local file was last written, by its stamp. Null for any other stamp.</summary>
    public static DateTimeOffset? TimeOf(string stamp) =>
        stamp.Split('@') is [_, { Length: 18 } text] && long.TryParse(text, out var ticks) && ticks > 0 ? new DateTimeOffset(ticks, TimeSpan.Zero) : null;

    private static StoredFile Local(FileInfo file, string name, string path)
    {
        var real = (file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo) ?? file;
        var length = real.Exists ? real.Length : 0;

        // A device has no size or time to tell its content by, so it always counts as new.
        var stamp = length == 0 ? Guid.NewGuid().ToString("N") : $"{length}@{real.LastWriteTimeUtc.Ticks}";
        return new StoredFile(name, path, length, stamp, () =>
        {
            if (length == 0 && Pipes.IsPipe(name))
            {
                throw new MapperException($"{name} is a pipe within a folder: give it as the input itself, or take it out of the folder.");
            }

            try
            {
                return new FileStream(name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 14, FileOptions.SequentialScan);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new MapperException($"Cannot open {name} ({DiskErrors.Describe(error)}).", cause: error);
            }
        });
    }
}
