using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace QuoteCert.Durability.Tests;

internal sealed class LogLines : ConcurrentQueue<string>, ILogger
{
    public int Containing(string text) => this.Count(line => line.Contains(text, StringComparison.Ordinal));

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter) =>
        Enqueue(formatter(state, exception));
}
