using System.Runtime.InteropServices;

namespace Mapper.Kernels;

/// <summary>The calls on files that the runtime lacks. None may be made on Windows.</summary>
internal static partial class UnixFiles
{
    public static bool TryHardLink(string existing, string path) => Link(existing, path) == 0;

    public static bool TrySymbolicLink(string target, string path) => Symlink(target, path) == 0;

    public static void SymbolicLink(string target, string path) => Check(Symlink(target, path));

    /// <summary>Unlike the runtime's moves, this also replaces a link to a folder.</summary>
    public static void Replace(string from, string to) => Check(Rename(from, to));

    /// <summary>The bits that give a file's kind and permissions, or 0 if there is no such file.</summary>
    public static int Mode(string path)
    {
        // The runtime's record of a file starts with its flags and its mode, on every Unix. That of libc differs by platform.
        Span<int> status = stackalloc int[128];
        return Stat(path, status) == 0 ? status[1] : 0;
    }

    private static void Check(int result)
    {
        if (result != 0)
        {
            throw new IOException(Marshal.GetLastPInvokeErrorMessage(), Marshal.GetLastPInvokeError());
        }
    }

    [LibraryImport("libc", EntryPoint = "link", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Link(string existing, string path);

    [LibraryImport("libc", EntryPoint = "symlink", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Symlink(string target, string path);

    [LibraryImport("libc", EntryPoint = "rename", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Rename(string from, string to);

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, Span<int> status);
}
