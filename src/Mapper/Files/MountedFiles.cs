using System.Collections.Concurrent;
using System.IO.Hashing;
using Mapper.Jobs;
using Mapper.Kernels;
using Mapper.Sorting;
using Microsoft.Win32.SafeHandles;

namespace Mapper.Files;

/// <summary>
/// What a program passes from memory, kept as scratch files for the length of a job. The readers open them by their locations like
/// any other file, as often as they need, while the program's sequence is walked only once.
/// </summary>
internal sealed class MountedFiles(Job job) : IDisposable
{
    private const string Prefix = "memory:";

    private readonly ConcurrentDictionary<string, StoredFile> files = [];
    private readonly List<SafeFileHandle> handles = [];

    public static MountedFiles Of(Job job) => job.Own(owner => new MountedFiles(owner));

    public static StoredFile? Find(string location, Job job) =>
        location.StartsWith(Prefix, StringComparison.Ordinal) ? Of(job).files.GetValueOrDefault(location) : null;

    /// <summary>Returns the location of a new file. Its stamp is a hash, so a store knows the same content again.</summary>
    public string Add(string name, Action<Stream> write)
    {
        var location = Prefix + name;
        if (files.ContainsKey(location))
        {
            throw MapperException.Usage($"Two collections in memory are named {MapperException.Quote(name)}: give each a name of its own.");
        }

        var handle = SpillFile.CreateNameless(job.Temp);
        handles.Add(handle);
        using (var output = Open(handle, FileAccess.Write))
        {
            write(output);
        }

        using var content = Open(handle, FileAccess.Read);
        var hash = new XxHash128();
        hash.Append(content);
        files[location] = new StoredFile(location, "", content.Length, $"{hash.GetCurrentHashAsUInt128():x}", () => Open(handle, FileAccess.Read));
        return location;
    }

    public void Dispose() => handles.ForEach(handle => handle.Dispose());

    // The file has no name to open it by again, so each stream borrows the one handle, and keeps a position of its own.
    private static FileStream Open(SafeFileHandle handle, FileAccess access) =>
        new(FileHandles.Borrow(handle), access, bufferSize: 1 << 16) { Position = 0 };
}
