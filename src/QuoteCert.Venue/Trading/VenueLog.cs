using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;

namespace QuoteCert.Venue.Trading;

/// <summary>
/// Says why messages were rejected and links were lost. A broken client can do either a hundred thousand times a
/// second, so each reason gets a few lines and the rest are counted. A flood of one reason never hides another.
/// </summary>
public sealed partial class VenueLog(ILogger logger, TimeProvider clock)
{
    public const int LinesPerReason = 3;

    /// <summary>A client can word its faults in endless ways. Beyond this, new ones share an allowance.</summary>
    public const int ReasonsPerWindow = 50;

    public static readonly TimeSpan Window = TimeSpan.FromSeconds(10);

    private const string Venue = "venue";
    private const int LongestText = 600;

    private readonly Dictionary<Topic, (long Count, LogLevel Level, string Latest)> _seen = [];
    private long _windowStart = clock.GetTimestamp();

    /// <summary>For what belongs to no session, such as a connection that never logged on.</summary>
    public void Write(string text) => Write(Venue, LogLevel.Warning, "", text);

    internal void Inform(string text) => Write(Venue, LogLevel.Information, "", text);

    internal void Write(string session, RejectReason reason) =>
        Write(session, LogLevel.Warning, "Rejected. ", reason.Describe(), isFixedText: true);

    internal void Poll()
    {
        if (clock.GetElapsedTime(_windowStart) >= Window)
        {
            EndWindow();
        }
    }

    /// <summary>Says what was left out, and renews the allowances.</summary>
    internal void EndWindow()
    {
        foreach (var (topic, (count, level, latest)) in _seen)
        {
            if (count > LinesPerReason)
            {
                var text = Printable(latest);
                LeftOut(level, topic.Source, count - LinesPerReason, topic.Heading, text);
            }
        }

        _seen.Clear();
        _windowStart = clock.GetTimestamp();
    }

    internal void ConnectionFault(string peer, Exception fault)
    {
        if (Count(new Topic(Venue, "A fault in the venue. ", 0), LogLevel.Error, fault.Message))
        {
            Faulted(peer, fault);
        }
    }

    /// <summary>Texts that differ only in their numbers give the same reason.</summary>
    private static int GistOf(string text)
    {
        var gist = default(HashCode);
        foreach (var character in text)
        {
            if (char.IsAsciiLetter(character))
            {
                gist.Add(character);
            }
        }

        return gist.ToHashCode();
    }

    // A reason may quote the client, whose control characters must not reach a terminal.
    private static string Printable(string text) =>
        string.Concat(text.Take(LongestText).Select(character => char.IsControl(character) ? '?' : character));

    internal void Write(string source, LogLevel level, string heading, string text, bool isFixedText = false)
    {
        if (level == LogLevel.None || !logger.IsEnabled(level))
        {
            return;
        }

        var topic = new Topic(source, heading, isFixedText ? text.GetHashCode() : GistOf(text));
        var hasRoom = isFixedText || _seen.Count < ReasonsPerWindow || _seen.ContainsKey(topic);
        if (Count(hasRoom ? topic : topic with { Gist = 0 }, level, text))
        {
            var printable = Printable(text);
            Line(level, source, heading, printable);
        }
    }

    /// <summary>Whether the topic is still within its allowance.</summary>
    private bool Count(Topic topic, LogLevel level, string text)
    {
        ref var seen = ref CollectionsMarshal.GetValueRefOrAddDefault(_seen, topic, out _);
        seen = (seen.Count + 1, level, text);
        return seen.Count <= LinesPerReason;
    }

    [LoggerMessage("{Source}: {Heading}{Text}")]
    private partial void Line(LogLevel level, string source, string heading, string text);

    [LoggerMessage("{Source}: {Count} more like this: {Heading}{Text}")]
    private partial void LeftOut(LogLevel level, string source, long count, string heading, string text);

    [LoggerMessage(LogLevel.Error, "A fault in the venue ended the connection from {Peer}. Please report it.")]
    private partial void Faulted(string peer, Exception fault);

    private readonly record struct Topic(string Source, string Heading, int Gist);
}
