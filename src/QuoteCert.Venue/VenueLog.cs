using Microsoft.Extensions.Logging;
using QuoteCert.Engine;

namespace QuoteCert.Venue;

/// <summary>
/// Says why messages were refused and links were lost. A broken client can do either a hundred thousand times a second,
/// so each source has an allowance of lines, and the rest are counted.
/// </summary>
public sealed partial class VenueLog(ILogger logger, TimeProvider clock)
{
    public const int LinesPerWindow = 20;

    public static readonly TimeSpan Window = TimeSpan.FromSeconds(10);

    private const string Venue = "venue";

    private readonly Dictionary<string, int> _linesBySource = [];
    private long _windowStart = clock.GetTimestamp();

    /// <summary>For what belongs to no session, such as a connection that never logged on.</summary>
    public void Write(string text) => Write(Venue, LogLevel.Warning, text);

    internal void Write(TradingSession session, RejectReason reason)
    {
        if (MayWrite(session.Name, LogLevel.Warning))
        {
            Refused(session.Name, reason, reason.Describe());
        }
    }

    internal void Write(TradingSession session, SessionEvent happened)
    {
        var (level, text) = happened switch
        {
            LoggedOn => (LogLevel.Information, $"Logged on over {session.Current?.Protocol.Title()}."),
            LinkEnded { LoggedOut: true } e => (LogLevel.Information, $"Logged out. {e.Reason}"),
            LinkEnded e => (LogLevel.Warning, $"Disconnected. {e.Reason}"),
            LogonRefused e => (LogLevel.Warning, $"Logon refused. {e.Reason}"),
            MessageRefused e => (LogLevel.Warning, $"Message refused. {e.Reason}"),
            ResendRequested { Refusal: { } refusal } => (LogLevel.Warning, $"Resend refused. {refusal}"),
            RejectReceived e => (LogLevel.Warning, $"The client rejected a message: {e.Text}"),
            SessionWarning e => (LogLevel.Warning, e.Text),
            _ => (LogLevel.None, ""),
        };
        Write(session.Name, level, text);
    }

    internal void Poll()
    {
        if (clock.GetElapsedTime(_windowStart) < Window)
        {
            return;
        }

        foreach (var (source, lines) in _linesBySource)
        {
            if (lines > LinesPerWindow)
            {
                LeftOut(source, lines - LinesPerWindow);
            }
        }

        _linesBySource.Clear();
        _windowStart = clock.GetTimestamp();
    }

    [LoggerMessage(LogLevel.Error, "A fault in the venue ended the connection from {Peer}. Please report it.")]
    internal partial void ConnectionFault(string peer, Exception fault);

    private void Write(string source, LogLevel level, string text)
    {
        if (level != LogLevel.None && MayWrite(source, level))
        {
            // A reason may quote the client, whose control characters must not reach a terminal.
            var printable = string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));
            Line(level, source, printable);
        }
    }

    private bool MayWrite(string source, LogLevel level) =>
        logger.IsEnabled(level) && (_linesBySource[source] = _linesBySource.GetValueOrDefault(source) + 1) <= LinesPerWindow;

    [LoggerMessage("{Source}: {Text}")]
    private partial void Line(LogLevel level, string source, string text);

    [LoggerMessage(LogLevel.Warning, "{Source}: Refused ({Reason}). {Text}")]
    private partial void Refused(string source, RejectReason reason, string text);

    [LoggerMessage(LogLevel.Warning, "{Source}: {Count} more lines were left out. The message log has every message.")]
    private partial void LeftOut(string source, int count);
}
