using Microsoft.Extensions.Logging;

namespace Mapper;

/// <summary>A caller's log, whose messages name properties in place of flags.</summary>
internal sealed class RewordingLog(ILogger log) : ILogger
{
    public bool IsEnabled(LogLevel logLevel) => log.IsEnabled(logLevel);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => log.BeginScope(state);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        // Some loggers word the message themselves from its template and values, so those are reworded too.
        var values = state as IEnumerable<KeyValuePair<string, object?>> ?? [];
        var reworded = new Reworded(Rewording.ForProgram(formatter(state, exception)), values.Select(Reword));
        log.Log(logLevel, eventId, reworded, exception, static (message, _) => message.ToString());
    }

    private static KeyValuePair<string, object?> Reword(KeyValuePair<string, object?> value) =>
        value.Value is string text ? new(value.Key, Rewording.ForProgram(text)) : value;

    private sealed class Reworded(string text, IEnumerable<KeyValuePair<string, object?>> values)
        : List<KeyValuePair<string, object?>>(values)
    {
        public override string ToString() => text;
    }
}
