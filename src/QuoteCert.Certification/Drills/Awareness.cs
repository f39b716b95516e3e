using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Drills;

/// <summary>Something that the client has been sent. Until it is known, nothing the client does ignores it.</summary>
internal sealed class Notice(Exchange exchange)
{
    public Timestamp? KnownAt { get; set; }

    public bool IsKnown => KnownFor >= TimeSpan.Zero;

    /// <summary>Negative until it is known.</summary>
    public TimeSpan KnownFor => exchange.Now - KnownAt ?? TimeSpan.MinValue;
}

/// <summary>
/// Tells a message that was in flight from one that was sent knowingly. A probe follows each notice, and its answer
/// shows that the client has read that far, however slow or backlogged it is. The grace period starts then.
/// </summary>
internal sealed class Awareness(TradingSession gateway, TimeSpan grace, TimeSpan timeout)
{
    // A client that is rejected all the time must not be probed all the time.
    private static readonly TimeSpan Spacing = TimeSpan.FromMilliseconds(100);

    // FIX obliges a client to answer at once. iLink 3 does not, so there a silence is soon taken for an answer.
    private readonly TimeSpan _patience = gateway.Protocol == Protocol.ILink3 ? TimeSpan.FromSeconds(2) : timeout;

    private Notice? _waiting;
    private Notice? _probed;
    private Timestamp _probedAt;
    private bool _probeMayBeLost;

    private Exchange Exchange => gateway.Owner.Exchange;

    /// <summary>Stands for all that the client has been sent so far.</summary>
    public Notice Note() => _waiting ??= new Notice(Exchange);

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
        var sinceProbe = Exchange.Now - _probedAt;
        if (sinceProbe >= _patience)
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
        (_probedAt, _probeMayBeLost) = (Exchange.Now, false);
        if (gateway.Owner.IsLoggedOn && gateway.Owner.Current == gateway)
        {
            gateway.SendProbe();
        }
        else
        {
            StartGrace();
        }
    }

    private void StartGrace()
    {
        _probed?.KnownAt = Exchange.Now + grace;
        _probed = null;
    }
}
