using System.Buffers.Text;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;

namespace QuoteCert.Venue.Gateways.ILink3;

/// <summary>Tells the trading session what happens in its FIXP session, in terms that every protocol shares.</summary>
internal sealed class SessionReporter(ILink3Gateway gateway) : IFixpApplication
{
    private readonly TradingSession _session = gateway.Session;
    private (ISessionObserver? Audience, ImperfectionKinds Kinds) _warned;

    public bool IsLoggedOn => _session.IsLoggedOn;

    /// <summary>Each test is told afresh, or its report would miss what was first seen before it began.</summary>
    public ImperfectionKinds KnownImperfections =>
        _warned.Audience == _session.Observer ? _warned.Kinds : ImperfectionKinds.None;

    public byte[]? FindSecret(string accessKeyId) =>
        _session.Settings.Keys.FirstOrDefault(key => key.Id == accessKeyId) is { } key && Base64Url.IsValid(key.Secret)
            ? Base64Url.DecodeFromChars(key.Secret)
            : null;

    public void OnEstablishing() => _session.TryBeginLink(gateway);

    public void OnEstablished(uint nextSeqNo, string accessKeyId) =>
        _session.Report(new LoggedOn((int)nextSeqNo, accessKeyId, gateway.Fixp.Uuid));

    public void OnEnded(bool loggedOut, string reason)
    {
        _warned = default;
        gateway.Parties.ForgetOnDemand();
        _session.EndLink(loggedOut, reason);
    }

    public void OnBusinessMessage(in SbeMessage message, uint? seqNum) => gateway.Receive(message, seqNum);

    public void OnSequence(bool answersProbe, bool isProbe)
    {
        _session.Report(new KeepAliveReceived(answersProbe));
        if (isProbe)
        {
            _session.Report(new ProbeReceived());
        }
    }

    public void OnRetransmitRequest(FixpNumber from, uint? to, string? refusal) =>
        _session.Report(new ResendRequested(from.Neutral(), to is { } last ? Wire.Clamped(last) : null, refusal));

    public void OnReplayed(FixpNumber from, uint to, bool paused) =>
        _session.Report(new Replayed(from.Neutral(), (int)to, paused));

    public void OnNotApplied(uint from) => _session.Report(new GapNoticed((int)from));

    public void OnSkippedAhead(uint next) => _session.Report(new GapFilled((int)next));

    public void OnViolation(string reason) => _session.Report(new MessageRefused(reason));

    public void OnImperfection(Imperfection imperfection)
    {
        _warned = (_session.Observer, KnownImperfections | imperfection.Kind);
        _session.Report(new SessionWarning(imperfection.Text));
    }

    public void OnAgedOut(FixpNumber from, uint to) => _session.Report(new SessionWarning(
        $"Messages {from.SeqNum} to {to} of UUID {from.Uuid} have aged out of the journal. "
        + "A Sequence was sent in their place."));
}
