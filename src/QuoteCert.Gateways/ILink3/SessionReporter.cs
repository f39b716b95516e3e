using System.Buffers.Text;
using QuoteCert.Sbe;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Sessions;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Gateways.ILink3;

/// <summary>Tells the venue's session what happens in its FIXP session, in terms that every protocol shares.</summary>
internal sealed class SessionReporter(ILink3Session session) : IFixpApplication
{
    private (ISessionObserver? Audience, SchemaWarningKinds Kinds) _warned;

    public bool IsLoggedOn => session.Owner.IsLoggedOn;

    /// <summary>Each test is told afresh, or its report would miss what was first seen before it began.</summary>
    public SchemaWarningKinds KnownWarnings =>
        _warned.Audience == session.Observer ? _warned.Kinds : SchemaWarningKinds.None;

    public byte[]? FindSecret(string accessKeyId) =>
        session.Owner.Settings.Keys.FirstOrDefault(key => key.Id == accessKeyId) is { } key
        && Base64Url.IsValid(key.Secret)
            ? Base64Url.DecodeFromChars(key.Secret)
            : null;

    public void OnEstablishing(IFixpTransport transport) =>
        session.TryBeginLink(((ILink3Handler)transport).Connection);

    public void OnEstablished(uint nextSeqNo, string accessKeyId) =>
        session.Report(new LoggedOn((int)nextSeqNo, accessKeyId, session.Fixp.Uuid));

    public void OnEnded(bool loggedOut, string reason)
    {
        _warned = default;
        session.Parties.ForgetOnDemand();
        session.EndLink(loggedOut, reason);
    }

    public void OnBusinessMessage(in SbeMessage message) => session.Receive(message);

    public void OnSequence(bool answersProbe, bool isProbe)
    {
        session.Report(new KeepAliveReceived(answersProbe));
        if (isProbe)
        {
            session.Report(new ProbeReceived());
        }
    }

    public void OnRetransmitRequest(FixpNumber from, uint? to, string? rejection) =>
        session.Report(new ResendRequested(from.Neutral(), to is { } last ? Wire.Clamped(last) : null, rejection));

    public void OnReplayed(FixpNumber from, uint to, bool paused) =>
        session.Report(new Replayed(from.Neutral(), (int)to, paused));

    public void OnNotApplied(uint from) => session.Report(new GapNoticed((int)from));

    public void OnSkippedAhead(uint next) => session.Report(new GapFilled((int)next));

    public void OnViolation(string reason) => session.Report(new MessageRejected(reason));

    public void OnSchemaWarning(SchemaWarning warning)
    {
        _warned = (session.Observer, KnownWarnings | warning.Kind);
        session.Report(new SessionWarning(warning.Text));
    }

    public void OnAgedOut(FixpNumber from, uint to) => session.Report(new SessionWarning(
        $"Messages {from.SeqNum} to {to} of UUID {from.Uuid} have aged out of the journal. "
        + "A Sequence was sent in their place."));
}
