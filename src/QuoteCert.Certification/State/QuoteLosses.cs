namespace QuoteCert.Certification.State;

/// <summary>Remembers what last took lots from each quote, to explain one that a system still believes in.</summary>
internal sealed class QuoteLosses
{
    private readonly Dictionary<(Instrument, Side), (long Order, string Text)> _bySide = [];
    private readonly Dictionary<InstrumentGroup, (long Order, string Text)> _byGroup = [];
    private long _count;

    /// <summary>How many cancels the venue has made unasked.</summary>
    public long VenueCancels { get; private set; }

    public void Follow(object happened)
    {
        switch (happened)
        {
            case Fill { Order.IsQuote: true } fill:
                _bySide[(fill.Instrument, fill.Order.Side)] =
                    (++_count, $"Fill {fill.ExecId} took {fill.Size} of it, and left {fill.Order.Leaves}.");
                break;
            case QuoteAck ack:
                foreach (var (_, entry, reason) in ack.Rejected.Span)
                {
                    if (entry.Instrument is { } instrument)
                    {
                        _bySide[(instrument, Side.Buy)] = _bySide[(instrument, Side.Sell)] =
                            (++_count, $"Its entry in quote {ack.QuoteId} was rejected. {reason.Describe()}");
                    }
                }

                break;
            case CancelAck { Group: { } group, Cause: { } cause }
                and not { Cause: CancelCause.GroupClosed, Cancelled: 0 }:
                _byGroup[group] = (++_count, $"The venue cancelled it {Describe(cause)}.");
                VenueCancels++;
                break;
            case CancelAck { Group: { } group, Cancelled: > 0 } ack:
                var did = ack.Scope is CancelScope.All or CancelScope.Group ? "it" : "quotes in its group";
                _byGroup[group] = (++_count, $"Your own cancel {ack.QuoteId} removed {did}.");
                break;
        }
    }

    public string? Of((InstrumentKey Instrument, Side Side) quote) => quote.Instrument.Listed is { } listed
        ? new[] { _bySide.GetValueOrDefault((listed, quote.Side)), _byGroup.GetValueOrDefault(listed.Group) }
            .MaxBy(loss => loss.Order).Text
        : null;

    private static string Describe(CancelCause cause) => cause switch
    {
        CancelCause.Disconnect => "when the link was lost",
        CancelCause.Logout => "at the logout",
        CancelCause.Throttle => "at the rate limit",
        CancelCause.GroupClosed => "when the group closed",
        CancelCause.Protection => "when a protection tripped",
        CancelCause.SelfMatch => "to prevent a self-match",
        CancelCause.TooManyRejects => "after too many rejects",
        CancelCause.Expired => "at its validity time",
        _ => "for an operator",
    };
}
