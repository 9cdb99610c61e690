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
    private MetricsFile? file;
    private int? settled;

    public ExitMetrics(ParseResult given, Display display)
    {
        this.display = display;
        if (Value(given, OptionName) is { } path)
        {
            var beside = Value(given, "--out") is { } folder ? Path.Combine(folder, "mapper.db") : null;
            file = new MetricsFile(path, Value(given, "--store") ?? beside) { Results = Value(given, "--out") };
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
        var unproven = file;
        file = null;
        unproven.CheckWritable();
        file = unproven;

        AppDomain.CurrentDomain.UnhandledException += (_, _) => Record(SignalBase + Abort);
        int[] numbers = OperatingSystem.IsWindows() ? [] : [Hangup, Quit, .. OperatingSystem.IsLinux() ? LinuxSignals : []];
        foreach (var number in numbers)
        {
            registrations.Add(PosixSignalRegistration.Create((PosixSignal)number, signal => End(signal, number)));
        }
    }

    /// <summary>Lets SIGINT or SIGTERM end the process.</summary>
    public void End(PosixSignalContext signal) => End(signal, signal.Signal == PosixSignal.SIGINT ? Interrupt : Terminate);

    /// <summary>Writes the file, and returns the code to end with. If a signal and the run's own end coincide, the first counts.</summary>
    public int Record(int exitCode)
    {
        lock (gate)
        {
            if (settled is null)
            {
                settled = exitCode;
                file?.Write(exitCode, watch.Elapsed, display.Stages, display);
            }

            return settled.Value;
        }
    }

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private void End(PosixSignalContext signal, int number) => signal.Cancel = Record(SignalBase + number) != SignalBase + number;

    // By its tokens, since the values of a command line with mistakes cannot be asked for.
    private static string? Value(ParseResult given, string name) => given.CommandResult.Children.OfType<OptionResult>()
        .FirstOrDefault(result => result.Option.Name == name)?.Tokens is [.., { Value: { Length: > 0 } value }] && !value.StartsWith('-') ? value : null;
}
