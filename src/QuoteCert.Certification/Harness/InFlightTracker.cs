using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Harness;

/// <summary>Messages in flight. The client is not blamed for ignoring them until they have arrived.</summary>
internal sealed class DeliveryMark(Exchange exchange)
{
    /// <summary>When the grace period that follows delivery ends.</summary>
    public TimeSpan? KnownAt { get; set; }

    public bool IsKnown => KnownFor >= TimeSpan.Zero;

    /// <summary>Negative until it is known.</summary>
    public TimeSpan KnownFor => exchange.Elapsed - KnownAt ?? TimeSpan.MinValue;
}

/// <summary>
/// Tells a message that was in flight from one that was sent knowingly. A probe follows each mark, and its answer
/// shows that the client has read that far, however slow or backlogged it is. The grace period starts then.
/// </summary>
internal sealed class InFlightTracker(TradingSession session, TimeSpan grace, TimeSpan timeout)
{
    // A client that is rejected all the time must not be probed all the time.
    private static readonly TimeSpan Spacing = TimeSpan.FromMilliseconds(100);

    // FIX obliges a client to answer at once. iLink 3 does not, so there a short silence counts as an answer.
    private static readonly TimeSpan ILink3Timeout = TimeSpan.FromSeconds(2);

    private readonly TimeSpan _probeTimeout = session.Protocol == Protocol.ILink3 ? ILink3Timeout : timeout;

    private DeliveryMark? _waiting;
    private DeliveryMark? _probed;
    private TimeSpan _probedAt = -Spacing;
    private bool _probeMayBeLost;

    private Exchange Exchange => session.Owner.Exchange;

    /// <summary>Marks all that the client has been sent so far.</summary>
    public DeliveryMark Mark() => _waiting ??= new DeliveryMark(Exchange);

    public void Follow(object happened)
    {
        _probeMayBeLost |= happened is Replayed or GapFilled;
        if (happened is KeepAliveReceived { AnswersProbe: true } or LinkEnded)
        {
            StartGrace();
        }
    }

    public void Poll()
    {
        var sinceProbe = Exchange.Elapsed - _probedAt;
        if (sinceProbe >= _probeTimeout)
        {
            StartGrace();
        }

        if (sinceProbe >= Spacing && (_probed is null ? _waiting is not null : _probeMayBeLost))
        {
            (_probed, _waiting) = _probed is null ? (_waiting, null) : (_probed, _waiting);
            Probe();
        }
    }

    private void Probe()
    {
        (_probedAt, _probeMayBeLost) = (Exchange.Elapsed, false);
        if (session.Owner.IsLoggedOn && session.Owner.Current == session)
        {
            session.SendProbe();
        }
        else
        {
            StartGrace();
        }
    }

    private void StartGrace()
    {
        _probed?.KnownAt = Exchange.Elapsed + grace;
        _probed = null;
    }
}
