using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;

namespace Mapper.Cli.Terminal;

/// <summary>Standard error: logs, and progress as a bar on a terminal or an occasional line elsewhere.</summary>
internal sealed class Display(bool quiet, bool json) : ILogger, IProgress<JobProgress>, IDisposable
{
    private const string EraseLine = "\r\e[K";

    private readonly bool isTerminal = !json && !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private readonly Lock gate = new();
    private readonly List<JobProgress> finished = [];
    private JobProgress? current;
    private Timer? timer;
    private bool barShown;

    /// <summary>The last report of each stage so far.</summary>
    public IReadOnlyList<JobProgress> Stages
    {
        get
        {
            lock (gate)
            {
                return current is null ? [.. finished] : [.. finished, current];
            }
        }
    }

    public void FollowProgress()
    {
        var period = TimeSpan.FromSeconds(isTerminal ? 0.2 : 10);
        timer = quiet ? null : new Timer(_ => ShowProgress(), null, isTerminal ? period : period / 2, period);
    }

    public void Report(JobProgress value)
    {
        lock (gate)
        {
            current = value.Finished ? null : value;
            if (value.Finished)
            {
                finished.Add(value);
            }
        }
    }

    /// <summary>Takes the bar away. JSON logs end with the time that each stage took.</summary>
    public void Finish()
    {
        Dispose();
        foreach (var stage in json && !quiet ? finished : [])
        {
            Write(
                LogLevel.Information,
                $"{stage.Stage}: done",
                new JsonObject { ["stage"] = stage.Stage, ["seconds"] = Math.Round(stage.Elapsed.TotalSeconds, 3) });
        }
    }

    public void Write(LogLevel level, string message, JsonObject? details = null)
    {
        var word = level switch { >= LogLevel.Error => "error", LogLevel.Warning => "warning", _ => "info" };
        if (json)
        {
            details ??= [];
            details.Insert(0, "time", DateTime.UtcNow.ToString("O"));
            details.Insert(1, "level", word);
            details.Insert(2, "message", message);
        }

        lock (gate)
        {
            EraseBar();
            var line = json ? details!.ToJsonString() : Printable(level >= LogLevel.Warning ? $"{word}: {message}" : message);
            StandardStreams.WriteError(line + Environment.NewLine);
        }
    }

    /// <summary>Keeps the control codes in a user's text from steering the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public bool IsEnabled(LogLevel logLevel) => logLevel >= (quiet ? LogLevel.Warning : LogLevel.Information);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            Write(logLevel, formatter(state, exception), json ? LogDetails.Of(state) : null);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            timer?.Dispose();
            timer = null;
            EraseBar();
        }
    }

    private void ShowProgress()
    {
        lock (gate)
        {
            if (timer is null || current is not { } stage)
            {
                return;
            }

            if (isTerminal)
            {
                var line = Printable(ProgressText.WithBar(stage));
                StandardStreams.WriteError(EraseLine + line[..Math.Min(line.Length, Math.Max(Console.WindowWidth, 40) - 1)]);
                barShown = true;
            }
            else
            {
                Write(LogLevel.Information, stage.ToString(), new JsonObject { ["stage"] = stage.Stage, ["done"] = stage.Done, ["total"] = stage.Total });
            }
        }
    }

    private void EraseBar()
    {
        if (barShown)
        {
            StandardStreams.WriteError(EraseLine);
            barShown = false;
        }
    }
}
