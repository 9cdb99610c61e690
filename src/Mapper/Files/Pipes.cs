using Mapper.Kernels;

namespace Mapper.Files;

/// <summary>Tells a pipe from a file without opening it, which would wait for a writer or take its bytes.</summary>
internal static class Pipes
{
    private const int KindMask = 0xF000;
    private const int Fifo = 0x1000;
    private const int RegularFile = 0x8000;

    public static bool IsStandardInput(string location) => location is "-" or "/dev/stdin" or "/dev/fd/0" or "/proc/self/fd/0";

    /// <summary>Whether a location is standard input, a FIFO, or what a shell puts in place of <c>&lt;(command)</c>.</summary>
    public static bool IsPipe(string location)
    {
        if (OperatingSystem.IsWindows())
        {
            return location == "-" || location.StartsWith(@"\\.\pipe\", StringComparison.OrdinalIgnoreCase);
        }

        // A file that was redirected to standard input is read in place, unless it has no name, as a here-document has none.
        var kind = UnixFiles.Mode(location) & KindMask;
        return location == "-" || kind == Fifo || (IsStandardInput(location) && (kind != RegularFile || !HasName(location)));
    }

    /// <summary>How messages name a pipe.</summary>
    public static string NameOf(string location) => location == "-" ? "standard input" : location;

    private static bool HasName(string location) => File.ResolveLinkTarget(location, returnFinalTarget: true) is { Exists: true };
}
