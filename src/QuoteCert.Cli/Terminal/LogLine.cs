using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using QuoteCert.Certification.Reports;

namespace QuoteCert.Cli.Terminal;

/// <summary>One line an entry, so that a client's text can neither forge an entry nor drive the terminal.</summary>
internal sealed class LogLine() : ConsoleFormatter(nameof(LogLine))
{
    public override void Write<TState>(
        in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var text = logEntry.Formatter(logEntry.State, logEntry.Exception).ReplaceLineEndings(" ");
        textWriter.WriteLine($"{DateTimeOffset.UtcNow:yyyy-MM-ddTHH:mm:ss.fffZ} {Printable.Of(text)}");
        if (logEntry.Exception is { } fault)
        {
            textWriter.WriteLine($"    {Printable.Of(fault.ToString().ReplaceLineEndings("\n    "))}");
        }
    }
}
