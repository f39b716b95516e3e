using QuoteCert.Fix.Wire;
using static QuoteCert.Fix.Sessions.FixSessionEvent;

namespace QuoteCert.Fix.Sessions;

public sealed partial class FixSession
{
    private readonly GapQueue _early = new();
    private readonly FixParser _heldParser = new();

    /// <summary>The highest number that had been seen when the venue last asked for a resend.</summary>
    private long _askedThrough;

    private TimeSpan _gapProgress;
    private TimeSpan? _askedAt;

    /// <summary>A Logout came ahead of a gap. It stands even if the client then gap-fills over it.</summary>
    private bool _logoutWaits;

    private bool HasGap => _early.Highest >= store.NextInbound;

    private bool HasJustAsked => _now.Elapsed - _askedAt < HeartbeatInterval;

    private void HoldEarly(long number, ReadOnlySpan<byte> message)
    {
        if (!IsLoggedOn)
        {
            return;
        }

        _early.Hold(number, message);
        if (_askedThrough < store.NextInbound)
        {
            RequestResend();
        }
    }

    private void ReleaseEarly()
    {
        while (_early.Take(store.NextInbound) is { } held)
        {
            if (held.Length > 0 && _heldParser.TryParse(held, out var message))
            {
                application.OnProcessing(message, store.NextInbound);
                Consume(message, store.NextInbound);
            }
            else
            {
                store.NextInbound++;
            }
        }

        if (!HasGap && _logoutWaits)
        {
            ConfirmLogout();
        }
        else if (!HasGap)
        {
            _early.Clear();
            _askedThrough = 0;
        }
        else if (_askedThrough < store.NextInbound)
        {
            RequestResend();
        }
    }

    private void RequestResend()
    {
        (_askedThrough, _askedAt, _gapProgress) = (_early.Highest, _now.Elapsed, _now.Elapsed);
        Begin(MsgType.ResendRequest, _now).Add(Tag.BeginSeqNo, store.NextInbound).Add(Tag.EndSeqNo, '0');
        Send();
        application.OnEvent(new GapFound(store.NextInbound));
    }
}
