namespace QuoteCert.Bench;

internal enum ReplyKind
{
    /// <summary>A message that the load does not wait for.</summary>
    Other,
    Ack,
    Fill,
}

/// <param name="Accepted">The entries that an acknowledgment accepts.</param>
internal readonly record struct Reply(ReplyKind Kind, long QuoteId = 0, int Accepted = 0);

/// <summary>One session's messages in one protocol.</summary>
internal interface IWire
{
    void LogOn(Link link);

    /// <summary>Numbers the message, which lasts until the next is written.</summary>
    ReadOnlySpan<byte> MassQuote(long quoteId, Entry[] entries, bool resetProtection = false);

    /// <summary>The length of the message at the front, or zero if some of it is still to come.</summary>
    int Measure(ReadOnlySpan<byte> input);

    /// <exception cref="InvalidDataException">The peer rejected a message or ended the session.</exception>
    Reply Read(ReadOnlySpan<byte> message);
}
