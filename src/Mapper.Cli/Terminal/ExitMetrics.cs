using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Mapper.Cli.Terminal;

/// <summary>Writes the file of <c>--metrics</c>, if it is given, with the code that the process really ends with.</summary>
internal sealed class ExitMetrics : IDisposable
{
    public const string OptionName = "--metrics";

    private const int Hangup = 1, Interrupt = 2, Quit = 3, Abort = 6, Terminate = 15;
    private const int SignalBase = 128;

    // SIGUSR1, SIGUSR2, SIGALRM and SIGXCPU, which schedulers send. Their numbers differ on other systems.
    private static readonly int[] LinuxSignals = [10, 12, 14, 24];

    private readonly Stopwatch watch = Stopwatch.StartNew();
    private readonly List<PosixSignalRegistration> registrations = [];
    private readonly Lock gate = new();
    private readonly Display display;
    private readonly MetricsFile? file;
    private bool isSettled;

    public ExitMetrics(ParseResult given, Display display)
    {
        this.display = display;
        if (Value(given, OptionName) is { } path)
        {
            var beside = Value(given, "--out") is { } folder ? Path.Combine(folder, "mapper.db") : null;
            file = new MetricsFile(path, Value(given, "--store") ?? beside);
        }
    }

    /// <summary>Fails if the file cannot be written, and from now on notes the signals and crashes that end the process.</summary>
    public void Start()
    {
        if (file is null)
        {
            return;
        }

        // The caller reports a failure of the check, which a second attempt to write would only repeat.
        isSettled = true;
        file.CheckWritable();
        isSettled = false;

        AppDomain.CurrentDomain.UnhandledException += (_, _) => Record(SignalBase + Abort);
        int[] numbers = OperatingSystem.IsWindows() ? [] : [Hangup, Quit, .. OperatingSystem.IsLinux() ? LinuxSignals : []];
        foreach (var number in numbers)
        {
            registrations.Add(PosixSignalRegistration.Create((PosixSignal)number, _ => Record(SignalBase + number)));
        }
    }

    /// <summary>For SIGINT or SIGTERM, when it is left to end the process.</summary>
    public void Record(PosixSignal signal) => Record(SignalBase + (signal == PosixSignal.SIGINT ? Interrupt : Terminate));

    /// <summary>Writes the file, once, and returns the code.</summary>
    public int Record(int exitCode)
    {
        lock (gate)
        {
            if (!isSettled)
            {
                isSettled = true;
                file?.Write(exitCode, watch.Elapsed, display.Stages, display);
            }
        }

        return exitCode;
    }

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    // By its tokens, since the values of a command line with mistakes cannot be asked for.
    private static string? Value(ParseResult given, string name) => given.CommandResult.Children.OfType<OptionResult>()
        .FirstOrDefault(result => result.Option.Name == name)?.Tokens is [.., { Value: { Length: > 0 } value }] && !value.StartsWith('-') ? value : null;
}
