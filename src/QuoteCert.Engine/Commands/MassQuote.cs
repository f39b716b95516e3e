using System.Runtime.InteropServices;

namespace QuoteCert.Engine.Commands;

public sealed record MassQuote : ClientCommand
{
    public QuoteDialect Dialect { get; set; }

    public ShortText QuoteId { get; set; }

    /// <summary>Lifts a protection block on the message's group.</summary>
    public bool ResetProtection { get; set; }

    /// <summary>Which acknowledgments the client wants. The engine always answers; the gateway holds back.</summary>
    public ResponseLevel ResponseLevel { get; set; } = ResponseLevel.Always;

    /// <summary>The entries of every quote set, in message order.</summary>
    public List<QuoteEntry> Entries { get; init; } = [];

    /// <summary>
    /// Makes room for a message's entries, which are too large to build and then copy in. They hold whatever the last
    /// message left, so set every field.
    /// </summary>
    public Span<QuoteEntry> Refill(int count)
    {
        CollectionsMarshal.SetCount(Entries, count);
        return CollectionsMarshal.AsSpan(Entries);
    }

    public override MassQuote Copy() => this with { Entries = [.. Entries] };
}

public enum ResponseLevel : byte
{
    Never = 0,
    OnError = 1,
    Always = 2,
}
