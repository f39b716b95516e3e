using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Harness;

/// <summary>Messages in flight. The client is not blamed for ignoring them until they have arrived.</summary>
internal sealed class DeliveryMark(Exchange exchange)
{
    /// <summary>A client that ignores a message for this long after its grace period is not merely lagging.</summary>
    public static readonly TimeSpan LongestLag = TimeSpan.FromSeconds(5);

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
    /// <summary>On iLink 3 any Sequence is an answer. One that comes later than this was probably a timer's.</summary>
    public static readonly TimeSpan ILink3Prompt = TimeSpan.FromSeconds(5);

    // A client that is rejected all the time must not be probed all the time.
    private static readonly TimeSpan Spacing = TimeSpan.FromMilliseconds(100);

    // A client that does not answer promptly is taken to have read a message after this long.
    private static readonly TimeSpan AssumedDelivery = TimeSpan.FromSeconds(2);

    private DeliveryMark? _waiting;
    private DeliveryMark? _probed;
    private TimeSpan _markProbedAt;
    private TimeSpan _probedAt = -Spacing;
    private TimeSpan? _owedSince;
    private bool _probeMayBeLost;

    /// <summary>A probe has gone unanswered for <see cref="AnswerLimit"/>.</summary>
    public event Action? Unanswered;

    /// <summary>FIX obliges a client to answer at once. iLink 3 gives it one keep-alive interval.</summary>
    public TimeSpan AnswerLimit =>
        IsILink3 && session.HeartbeatInterval > timeout ? session.HeartbeatInterval : timeout;

    /// <summary>Null until a probe has been answered, or has gone unanswered.</summary>
    public bool? AnswersPromptly { get; private set; }

    /// <summary>The quickest answer to a probe so far.</summary>
    public TimeSpan? RoundTrip { get; private set; }

    private bool IsILink3 => session.Protocol == Protocol.ILink3;

    private Exchange Exchange => session.Owner.Exchange;

    /// <summary>Marks all that the client has been sent so far.</summary>
    public DeliveryMark Mark() => _waiting ??= new DeliveryMark(Exchange);

    public void Follow(object happened)
    {
        switch (happened)
        {
            // On FIX a probe, or its answer, may be dropped ahead of a gap or passed over by a gap fill.
            case GapFilled or Replayed when !IsILink3:
                _probeMayBeLost = true;
                break;
            case KeepAliveReceived { AnswersProbe: true } when Exchange.Elapsed - _owedSince is { } took:
                AnswersPromptly = !IsILink3 || (AnswersPromptly != false && took <= ILink3Prompt);
                RoundTrip = RoundTrip < took ? RoundTrip : took;
                Settle();
                break;
            case LinkEnded:
                Settle();
                break;
        }
    }

    public void Poll()
    {
        var now = Exchange.Elapsed;
        if (now - _owedSince >= AnswerLimit)
        {
            (_owedSince, AnswersPromptly) = (null, false);
            Unanswered?.Invoke();
        }

        if (now - _markProbedAt >= (AnswersPromptly ?? !IsILink3 ? timeout : AssumedDelivery))
        {
            StartGrace();
        }

        if (now - _probedAt < Spacing || session.Silent)
        {
            return;
        }

        if (_probed is null && _waiting is not null)
        {
            (_probed, _waiting, _markProbedAt) = (_waiting, null, now);
            SendProbe();
        }
        else if (_probeMayBeLost && _owedSince is not null)
        {
            _owedSince = null;
            SendProbe();
        }
    }

    private void SendProbe()
    {
        (_probedAt, _probeMayBeLost) = (Exchange.Elapsed, false);
        if (session.Owner.IsLoggedOn && session.Owner.Current == session)
        {
            _owedSince ??= _probedAt;
            session.SendProbe();
        }
        else
        {
            Settle();
        }
    }

    private void Settle()
    {
        _owedSince = null;
        StartGrace();
    }

    private void StartGrace()
    {
        _probed?.KnownAt = Exchange.Elapsed + grace;
        _probed = null;
    }
}
