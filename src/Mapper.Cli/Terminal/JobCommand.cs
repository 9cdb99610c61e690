using System.CommandLine;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;

namespace Mapper.Cli.Terminal;

/// <summary>What a command tells the user at its end: a few lines, or with <c>--json</c> the summary itself.</summary>
internal sealed record Closing(string Json, string Text, Failure Failure = Failure.None)
{
    public Closing(JobResult result, string text, Failure failure = Failure.None)
        : this(result.Json, text, failure)
    {
    }
}

/// <summary>A command that runs a job of the <see cref="Engine"/>, with the options, progress, errors and exit codes that all share.</summary>
internal abstract class JobCommand : Command
{
    private static readonly string[] PrintingCommands = ["lookup", "status", "rules", "completion", "explain", "evaluate", "similar"];

    /// <summary>Declare options as fields, and pass them to <see cref="Takes"/> in the constructor.</summary>
    protected JobCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(Execute);
    }

    public IReadOnlyList<string> Examples { get; }

    /// <summary>The command whose results this one writes or adds to. It keeps out of the folders of all others.</summary>
    protected virtual string ResultsOf => CommandLine.NameOf(this);

    protected static Option<string> OutOption() => new("--out") { Description = "The folder for the results.", HelpName = "DIR", Required = true };

    /// <summary>Adds the command's own arguments and options.</summary>
    protected void Takes(params Symbol[] symbols)
    {
        foreach (var argument in symbols.OfType<Argument>())
        {
            Add(argument);
        }

        foreach (var option in symbols.OfType<Option>())
        {
            Add(option);
        }
    }

    protected abstract Closing Run(ParseResult given, Engine engine, CancellationToken cancellation);

    private int Execute(ParseResult given)
    {
        using var display = JobOptions.CreateDisplay(given);
        using var metrics = new ExitMetrics(given, display);
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        try
        {
            metrics.Start();
            PipeRefusals.Check(CommandLine.NameOf(this), given);
            display.FollowProgress();
            var closing = Run(given, JobOptions.CreateEngine(given, display), stop.Token);
            display.Finish();
            return metrics.Record((int)Print(closing, given, display));
        }
        catch (Exception error)
        {
            display.Write(LogLevel.Error, Explain(error));
            if (Environment.GetEnvironmentVariable("MAPPER_TRACE") is not null)
            {
                StandardStreams.WriteError($"{error}{Environment.NewLine}");
            }

            return metrics.Record((int)FailureOf(error));
        }

        // A second signal ends the process at once, which is just as safe.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            if (!signal.Cancel)
            {
                metrics.End(signal);
            }

            stop.Cancel();
        }
    }

    // Any code but 0 says that earlier results are untouched, so a lost summary fails only a command that has no other result.
    private Failure Print(Closing closing, ParseResult given, Display display)
    {
        var text = given.GetValue(JobOptions.Json) ? closing.Json : Display.Printable(closing.Text.TrimEnd()) + "\n";
        if (StandardStreams.WriteOutput(text) is not { } problem)
        {
            return closing.Failure;
        }

        var hasFolder = given.CommandResult.Children.OfType<OptionResult>().Any(result => result.Option.Name == "--out");
        var isLost = !hasFolder && PrintingCommands.Contains(Name);
        display.Write(isLost ? LogLevel.Error : LogLevel.Warning, problem);
        return isLost ? Failure.Failed : closing.Failure;
    }

    private static string Explain(Exception error) => error switch
    {
        MapperException or UsageException or IOException or UnauthorizedAccessException => error.Message,
        OperationCanceledException => "Stopped before the end. Earlier results are untouched.",
        _ => $"This is a fault in Mapper ({error.GetType().Name}: {error.Message}). Set MAPPER_TRACE=1 to see where.",
    };

    private static Failure FailureOf(Exception error) => error switch
    {
        MapperException known => known.Failure,
        UsageException => Failure.Usage,
        _ => Failure.Failed,
    };
}
