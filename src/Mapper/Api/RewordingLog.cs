using Microsoft.Extensions.Logging;

namespace Mapper;

/// <summary>A caller's log, whose messages name properties in place of flags.</summary>
internal sealed class RewordingLog(ILogger log) : ILogger
{
    public bool IsEnabled(LogLevel logLevel) => log.IsEnabled(logLevel);

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => log.BeginScope(state);

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        log.Log(logLevel, eventId, state, exception, (values, error) => Rewording.ForProgram(formatter(values, error)));
}
