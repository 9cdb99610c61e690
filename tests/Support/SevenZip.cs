using System.ComponentModel;
using System.Diagnostics;

namespace Mapper.Testing;

/// <summary>A test that needs 7-Zip. It is skipped where there is none, except in CI.</summary>
public sealed class SevenZipTheoryAttribute : TheoryAttribute
{
    public SevenZipTheoryAttribute() => Skip = SevenZip.IsInstalled || Environment.GetEnvironmentVariable("CI") == "true" ? null
        : "7-Zip is not installed: put 7z on the PATH, or run .ci/install.";
}

/// <summary>Packs with the program that dumps are packed with.</summary>
internal static class SevenZip
{
    public static bool IsInstalled { get; } = Starts();

    public static string Pack(string folder, string archive, params string[] switches)
    {
        Run(folder, ["a", "-mx=1", .. switches, archive, "."]).Should().Be(0);
        return archive;
    }

    private static bool Starts()
    {
        try
        {
            return Run("", ["i"]) == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    private static int Run(string folder, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("7z", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true });
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode;
    }
}
