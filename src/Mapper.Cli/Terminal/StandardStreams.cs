using System.Text;
using Mapper.Cli.Native;

namespace Mapper.Cli.Terminal;

/// <summary>Writes to standard output and standard error, either of which may be full or closed.</summary>
internal static class StandardStreams
{
    // The number of a closed stream goes to the next file that the runtime opens, which must never get our text.
    private static readonly bool HasOutput = Descriptors.WasInherited(1);
    private static readonly bool HasError = Descriptors.WasInherited(2);

    /// <summary>A log that cannot be written is lost, since there is nowhere left to say so.</summary>
    public static void WriteError(string text)
    {
        try
        {
            if (HasError)
            {
                Console.Error.Write(text);
            }
        }
        catch (Exception error) when (IsWriteFailure(error))
        {
        }
    }

    /// <summary>Returns why the text could not be written, or null. A pipe whose reader has left is no failure.</summary>
    public static string? WriteOutput(string text) => TryOutput(() =>
    {
        // What goes to a file or a pipe is read by programs, so it is UTF-8 whatever the terminal's code page.
        using var output = Console.OpenStandardOutput();
        output.Write((Console.IsOutputRedirected ? Encoding.UTF8 : Console.OutputEncoding).GetBytes(text));
    });

    /// <summary>Runs a step that writes to standard output, and returns why it could not, or null.</summary>
    public static string? TryOutput(Action write)
    {
        if (!HasOutput)
        {
            return "Cannot write to standard output: it is closed.";
        }

        try
        {
            write();
            return null;
        }
        catch (Exception error) when (IsWriteFailure(error))
        {
            return $"Cannot write to standard output: {error.Message.TrimEnd('.')}.";
        }
    }

    // .NET reports a bad descriptor as denied access, and a file past its size limit as an argument out of range.
    private static bool IsWriteFailure(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;
}
