using System.Text;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Sessions;

/// <summary>The session rules of the FIX 4.2 standard. There are no credentials.</summary>
public sealed class PlainDialect(FixDefinitions definitions, string venueCompId) : SessionDialect
{
    private const int SecondsPerDay = 86_400;

    public override FixDefinitions Definitions => definitions;

    public override string VenueCompId => venueCompId;

    internal override string CompIdHint => "send the session's name";

    internal override bool ChecksSendingTime => true;

    internal override bool ToleratesWrongNumbers => true;

    internal override FixFault? CheckLogon(in FixMessage logon) => CheckHeartbeatInterval(logon, 0, SecondsPerDay);

    public override bool Identifies(ReadOnlySpan<byte> senderCompId, Counterparty client) =>
        Ascii.Equals(senderCompId, client.CompId);

    internal override string? Authenticate(in FixMessage logon, Counterparty client, FixTime now) =>
        CheckClock(logon, now);

    internal override string TestRequestId(long number) => "TEST";

    internal override void WriteLogonReply(FixWriter writer, in FixMessage logon) => writer
        .Add(Tag.EncryptMethod, '0')
        .Add(Tag.HeartBtInt, logon[Tag.HeartBtInt])
        .Add(Tag.ResetSeqNumFlag, logon.IsYes(Tag.ResetSeqNumFlag) ? "Y" : null);
}
