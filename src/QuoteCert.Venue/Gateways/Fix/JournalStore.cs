using QuoteCert.Fix;

namespace QuoteCert.Venue.Gateways.Fix;

/// <summary>A FIX session's numbers. What it has sent is left in the journal, so that none is held in memory.</summary>
internal sealed class JournalStore(SessionGateway gateway) : IFixStore
{
    public long NextInbound { get; set; } = 1;

    public long NextOutbound { get; set; } = 1;

    private Journal Journal => gateway.Session.Exchange.Journal;

    public void Save(ReadOnlySpan<byte> message, bool transmitted) =>
        gateway.Session.RecordSent(gateway.Protocol, message, Numbered(NextOutbound++), transmitted);

    public ReadOnlySpan<byte> Load(long number) =>
        Journal.TryFindSent(gateway, Numbered(number), out var message) ? message : default;

    public void Reset()
    {
        (NextInbound, NextOutbound) = (1, 1);
        Journal.ForgetSent(gateway);
        Journal.NoteChange(gateway);
    }

    private static MessageNumber Numbered(long number) => new(Uuid: 0, (int)number);
}
