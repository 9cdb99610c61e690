using System.Runtime.InteropServices;

namespace Mapper.Cli.Native;

/// <summary>What the runtime cannot tell of the process's open files.</summary>
internal static class Descriptors
{
    private const int GetDescriptorFlags = 1;

    /// <summary>Every file that the runtime opens is marked close-on-exec, and an inherited one cannot be.</summary>
    public static bool WasInherited(int descriptor) => OperatingSystem.IsWindows() || Control(descriptor, GetDescriptorFlags) == 0;

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);
}
