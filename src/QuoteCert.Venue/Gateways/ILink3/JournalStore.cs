using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Venue.Gateways.ILink3;

/// <summary>Leaves a FIXP session's messages in the journal, so that none is held in memory.</summary>
internal sealed class JournalStore(SessionGateway gateway) : IFixpStore
{
    private readonly TradingSession _session = gateway.Session;

    public void RecordReceived(ReadOnlySpan<byte> frame) =>
        _session.RecordReceived(Protocol.ILink3, frame, Signature.MayBeIn(frame));

    public void RecordSent(ReadOnlySpan<byte> frame, FixpNumber? number, bool transmitted) =>
        _session.RecordSent(Protocol.ILink3, frame, number?.Neutral(), transmitted);

    public bool TryFindSent(FixpNumber number, out ReadOnlySpan<byte> frame) =>
        _session.Exchange.Journal.TryFindSent(gateway, number.Neutral(), out frame);

    public void RecordState() => _session.Exchange.Journal.NoteChange(gateway);
}
