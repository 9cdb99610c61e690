using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Microsoft.Extensions.Logging;

namespace Mapper.Cli.Terminal;

/// <summary>What a command tells the user at its end: a few lines, or with <c>--json</c> the summary itself.</summary>
internal sealed record Closing(JsonNode Summary, string Text, Failure Failure = Failure.None);

/// <summary>A command that runs as a <see cref="Job"/>, with the options, progress, errors and exit codes that all share.</summary>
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

    protected abstract Closing Run(ParseResult given, Job job);

    private int Execute(ParseResult given)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var display = JobOptions.CreateDisplay(given);
        try
        {
            Closing closing;
            using (var job = JobOptions.CreateJob(ResultsOf, given, display, stop.Token))
            {
                display.Follow(job.Progress);
                closing = Run(given, job);
            }

            display.Finish();
            Print(given.GetValue(JobOptions.Json) ? ResultFolder.Format(closing.Summary) : Display.Printable(closing.Text.TrimEnd()) + "\n");
            return (int)closing.Failure;
        }
        catch (Exception error)
        {
            var failure = Explain(error);
            display.Write(LogLevel.Error, failure.Message);
            if (Environment.GetEnvironmentVariable("MAPPER_TRACE") is not null)
            {
                Console.Error.WriteLine(error);
            }

            return (int)failure.Failure;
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

    private static MapperException Explain(Exception error) => error switch
    {
        MapperException known => known,
        AggregateException { InnerException: { } inner } => Explain(inner),
        OperationCanceledException => new("Stopped before the end. Earlier results are untouched."),
        OutOfMemoryException => new("Out of memory: pass a smaller --memory or fewer --threads."),
        IOException or UnauthorizedAccessException => new(error.Message),
        _ => new($"This is a fault in Mapper ({error.GetType().Name}: {error.Message}). Set MAPPER_TRACE=1 to see where."),
    };
}
