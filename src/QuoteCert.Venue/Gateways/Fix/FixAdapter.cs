using QuoteCert.Engine;
using QuoteCert.Fix;
using QuoteCert.Venue.Gateways.Fix;

namespace QuoteCert.Venue;

/// <summary>iLink 2 or plain FIX 4.2: one session layer and one gateway, given that dialect's parts.</summary>
public sealed class FixAdapter : IProtocolAdapter
{
    private FixAdapter(Protocol protocol) => Protocol = protocol;

    public static FixAdapter ILink2 { get; } = new(Protocol.ILink2);

    public static FixAdapter Fix42 { get; } = new(Protocol.Fix42);

    public Protocol Protocol { get; }

    public FixDefinitions Definitions => IsILink ? FixDefinitions.ILink2 : FixDefinitions.Fix42;

    private bool IsILink => Protocol == Protocol.ILink2;

    public SessionGateway CreateGateway(TradingSession session) => new FixGateway(session, this);

    public IConnectionHandler Accept(Connection connection, Exchange exchange) => new FixHandler(
        connection,
        exchange,
        this,
        exchange.Sessions
            .Select(session => (FixGateway)session.Gateway(Protocol))
            .ToDictionary(gateway => gateway.Fix));

    public DecodedMessage Decode(ReadOnlySpan<byte> message) => FixDecoder.Decode(Definitions, message);

    public void Mask(Span<byte> message) => Credentials.Mask(message);

    /// <summary>
    /// Why the venue would refuse a client's message before the engine saw it, by the very checks that a live session
    /// makes. What depends on a session's state is not judged: numbers, clock and credentials.
    /// </summary>
    /// <param name="frame">One message, from BeginString to the separator after CheckSum.</param>
    /// <param name="command">What the engine would be given, for an application message without fault.</param>
    public FixFault? Check(
        ReadOnlySpan<byte> frame, VenueSettings settings, Participant sender, out ClientCommand? command)
    {
        command = null;
        var dialect = DialectFor(settings.Limits);
        if (dialect.Inspect(frame, out var message) is { } fault)
        {
            return fault;
        }

        if (MsgType.EndsAtSession(message.Type) || message.Type == MsgType.QuoteStatusRequest)
        {
            return null;
        }

        var refusal = ReaderFor(settings, sender).Read(message, out var read);
        command = refusal is null ? read : null;
        return refusal;
    }

    internal SessionDialect DialectFor(VenueLimits limits) => IsILink
        ? new ILink2Dialect
        {
            MaxFrameLength = limits.MaxFrameBytes,
            MinHeartbeatSeconds = limits.MinHeartbeatSeconds,
            CapsOpenResend = !limits.RefuseLargeOpenResend,
        }
        : new PlainDialect(Definitions, "VENUE") { MaxFrameLength = limits.MaxFrameBytes };

    internal Counterparty CounterpartyFor(SessionSettings session) => IsILink
        ? new Counterparty(session.Participant.Name + session.Participant.Firm)
        {
            Password = session.Password,
            Keys = session.Keys.ToDictionary(key => key.Id, key => key.Secret),
        }
        : new Counterparty(session.Participant.Name);

    internal CommandReader ReaderFor(VenueSettings settings, Participant sender) => IsILink
        ? new ILink2Reader(settings.Market, sender, settings.Limits.MaxILinkEntries)
        : new PlainReader(settings.Market, sender, settings.Limits.MaxPlainFixEntries);

    internal ReportWriter ReportsFor(FixSession session, RequestEcho echo) =>
        IsILink ? new ILink2Reports(session, echo) : new PlainReports(session, echo);
}
