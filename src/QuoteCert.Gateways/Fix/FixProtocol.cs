using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Sessions;
using QuoteCert.Fix.Wire;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.Fix;

/// <summary>iLink 2 or plain FIX 4.2: the parts in which they differ.</summary>
public sealed class FixProtocol
{
    private FixProtocol(Protocol protocol) => Protocol = protocol;

    public static FixProtocol ILink2 { get; } = new(Protocol.ILink2);

    public static FixProtocol Fix42 { get; } = new(Protocol.Fix42);

    public Protocol Protocol { get; }

    public FixDefinitions Definitions => IsILink ? FixDefinitions.ILink2 : FixDefinitions.Fix42;

    private bool IsILink => Protocol == Protocol.ILink2;

    public static FixProtocol Of(Protocol protocol) => protocol == Protocol.ILink2 ? ILink2 : Fix42;

    /// <summary>QuickFIX's data dictionary for a protocol.</summary>
    public static string DictionaryOf(Protocol protocol) => QuickFixXml.From(Of(protocol).Definitions);

    /// <summary>
    /// Why the venue would reject a client's message before the engine saw it, by the very checks that a live session
    /// makes. What depends on a session's state is not judged: numbers, clock and credentials.
    /// </summary>
    /// <param name="frame">One message, from BeginString to the separator after CheckSum.</param>
    /// <param name="command">What the engine would be given, for an application message without fault.</param>
    public FixFault? Check(
        ReadOnlySpan<byte> frame, VenueSettings settings, Participant sender, out ClientCommand? command)
    {
        command = null;
        var dialect = DialectFor(settings);
        if (dialect.Inspect(frame, out var message) is { } fault)
        {
            return fault;
        }

        if (MsgType.EndsAtSession(message.Type))
        {
            return null;
        }

        var rejection = ReaderFor(settings, new(sender)).Read(message, orders: null, out var read, out var echo)
            ?? echo.Contradiction;
        command = rejection is null ? read : null;
        return rejection;
    }

    public SessionDialect DialectFor(VenueSettings settings) => IsILink
        ? new ILink2Dialect
        {
            MaxFrameLength = settings.Limits.MaxFrameBytes,
            MinHeartbeatSeconds = settings.Limits.MinHeartbeatSeconds,
            CapsOpenResend = !settings.Limits.RejectLargeOpenResend,
            FullReports = settings.ILink2.FullReports,
            RequiresHandlingInstruction = settings.ILink2.RequireHandlingInstruction,
        }
        : new PlainDialect(Definitions, "VENUE") { MaxFrameLength = settings.Limits.MaxFrameBytes };

    public Counterparty CounterpartyFor(SessionSettings session) => IsILink
        ? new Counterparty(session.Participant.Name + session.Participant.Firm)
        {
            Name = session.Participant.Name,
            OtherCompIds = [.. session.OtherFirms.Select(firm => session.Participant.Name + firm)],
            Password = session.Password,
            Keys = session.Keys.ToDictionary(key => key.Id, key => key.Secret),
        }
        : new Counterparty(session.Participant.Name);

    internal CommandReader ReaderFor(VenueSettings settings, SessionSettings sender) => IsILink
        ? new ILink2Reader(
            DialectFor(settings),
            CounterpartyFor(sender),
            settings.Market,
            sender.Participant,
            settings.Limits.MaxILinkEntries)
        : new PlainReader(settings.Market, sender.Participant, settings.Limits.MaxPlainFixEntries);

    internal ReportWriter ReportsFor(FixSession session, VenueSettings settings) =>
        IsILink ? new ILink2Reports(session, settings.ILink2.FullReports) : new PlainReports(session);
}
