using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Microsoft.Extensions.Logging;

namespace Mapper.Cli.Terminal;

/// <summary>What a command tells the user at its end: a few lines, or with <c>--json</c> the summary itself.</summary>
internal sealed record Closing(string Json, string Text, Failure Failure = Failure.None)
{
    public Closing(JobResult result, string text, Failure failure = Failure.None)
        : this(result.Json, text, failure)
    {
    }

    public Closing(JsonNode summary, string text, Failure failure = Failure.None)
        : this(ResultFolder.Format(summary), text, failure)
    {
    }
}

/// <summary>A command that runs a job of the <see cref="Engine"/>, with the options, progress, errors and exit codes that all share.</summary>
internal abstract class JobCommand : Command
{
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

    protected virtual Closing Run(ParseResult given, Engine engine, CancellationToken cancellation) =>
        engine.Run(ResultsOf, cancellation, job => Run(given, job));

    protected virtual Closing Run(ParseResult given, Job job) => throw new NotSupportedException($"{Name} overrides neither Run.");

    private int Execute(ParseResult given)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var display = JobOptions.CreateDisplay(given);
        try
        {
            display.FollowProgress();
            var closing = Run(given, JobOptions.CreateEngine(given, display), stop.Token);
            display.Finish();
            Print(given.GetValue(JobOptions.Json) ? closing.Json : Display.Printable(closing.Text.TrimEnd()) + "\n");
            return (int)closing.Failure;
        }
        catch (Exception error)
        {
            display.Write(LogLevel.Error, Explain(error));
            if (Environment.GetEnvironmentVariable("MAPPER_TRACE") is not null)
            {
                Console.Error.WriteLine(error);
            }

            return (int)FailureOf(error);
        }

        // A second signal ends the process at once, which is just as safe.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
    }

    // What goes to a file or a pipe is read by programs, so it is UTF-8 whatever the terminal's code page.
    private static void Print(string text)
    {
        using var output = Console.OpenStandardOutput();
        output.Write((Console.IsOutputRedirected ? Encoding.UTF8 : Console.OutputEncoding).GetBytes(text));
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
