using Microsoft.Extensions.Logging;

namespace Mapper.Testing;

/// <summary>Keeps what a job logs, and lets a test act on it.</summary>
internal sealed class RecordingLog(Action<string> heard = null) : ILogger
{
    public List<string> Messages { get; } = [];

    public List<string> Warnings { get; } = [];

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable BeginScope<TState>(TState state) => null;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
    {
        var message = formatter(state, exception);
        lock (Messages)
        {
            Messages.Add(message);
            if (logLevel == LogLevel.Warning)
            {
                Warnings.Add(message);
            }
        }

        heard?.Invoke(message);
    }
}
