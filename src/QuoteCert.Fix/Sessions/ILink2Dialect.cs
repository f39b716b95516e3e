using System.Buffers;
using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Sessions;

/// <summary>The session rules of CME's iLink 2. Where CME's wording is known, a text begins with it.</summary>
public sealed class ILink2Dialect : SessionDialect
{
    private const string SignatureMethod = "CME-1-SHA-256";
    private const int EchoedOperatorLength = 20;

    private static readonly SearchValues<byte> OperatorCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-:@."u8);

    private static readonly int[] SignedTags =
    [
        Tag.MsgSeqNum, Tag.SenderCompID, Tag.SenderSubID, Tag.SendingTime, Tag.TargetSubID, Tag.HeartBtInt,
        Tag.SenderLocationID, Tag.LastMsgSeqNumProcessed, Tag.ApplicationSystemName, Tag.TradingSystemVersion,
        Tag.ApplicationSystemVendor,
    ];

    public override FixDefinitions Definitions => FixDefinitions.ILink2;

    public override string VenueCompId => "CME";

    public int MinHeartbeatSeconds { get; init; } = 5;

    public override int? ResendLimit => 2500;

    internal override string CompIdHint => "send the session's name, then its firm, then N";

    internal override bool AnswersUnauthenticated => true;

    internal override bool ReportsNumbers => true;

    internal override bool ProbesAfterLogon => true;

    internal override bool EndsOnBackwardReset => true;

    internal override bool RejectsBodyAsBusiness => true;

    internal override ReadOnlySpan<byte> DefaultSubId => "G"u8;

    /// <summary>The value of tag 1402 for a Logon.</summary>
    /// <param name="secret">In Base64URL, as CME issues it.</param>
    public static string Sign(in FixMessage logon, string secret)
    {
        var lines = new List<string>();
        foreach (var tag in SignedTags)
        {
            lines.Add(logon.Text(tag));
        }

        var canonical = Encoding.Latin1.GetBytes(string.Join('\n', lines));
        return Base64Url.EncodeToString(HMACSHA256.HashData(Base64Url.DecodeFromChars(secret), canonical));
    }

    internal override FixFault? CheckLogon(in FixMessage logon) =>
        CheckHeartbeatInterval(logon, MinHeartbeatSeconds, Math.Max(MinHeartbeatSeconds, 60));

    public override bool Identifies(ReadOnlySpan<byte> senderCompId, Counterparty client) =>
        senderCompId is [.. var session, (byte)'N' or (byte)'U' or (byte)'P' or (byte)'B']
        && Ascii.Equals(session, client.CompId);

    internal override FixFault? CheckHeader(in FixMessage message)
    {
        var target = message[Tag.TargetSubID];
        if (target is not ([(byte)'G'] or [>= (byte)'0' and <= (byte)'9', >= (byte)'0' and <= (byte)'9']))
        {
            return new(FaultKind.WrongValue, Tag.TargetSubID,
                $"TargetSubID (57) is '{FixValue.Show(target)}'. Send G, or a market segment of two digits.");
        }

        return message[Tag.SenderSubID] is var name && name.Length >= 2 && !name.ContainsAnyExcept(OperatorCharacters)
            ? null
            : new(FaultKind.WrongValue, Tag.SenderSubID,
                $"SenderSubID (50) is '{FixValue.Show(name)}'. Send two or more letters, digits or _ - : @ .");
    }

    internal override string? Authenticate(in FixMessage logon, Counterparty client, FixTime now)
    {
        var fault = logon.Has(Tag.EncryptedPassword) ? CheckSignature(logon, client) ?? CheckClock(logon, now)
            : !logon.Has(Tag.RawData) ? "Send a password in 95 and 96, or a signature in 1400 to 1402."
            : client.Password is null ? "This session has no password. Send a signature in 1400 to 1402."
            : !SameSecret(logon[Tag.RawData], client.Password) ? "The password in RawData (96) is wrong."
            : null;
        return fault is null ? null : $"Invalid logon. Logout forced. {fault}";
    }

    internal override string? CheckOpeningNumber(in FixMessage logon, long number, long expected)
    {
        if (logon[Tag.SenderCompID][^1] is (byte)'P' or (byte)'B')
        {
            return "Invalid SenderCompID (49) tag. Logout forced. End it in N or U on a new connection.";
        }

        if (logon.IsYes(Tag.ResetSeqNumFlag))
        {
            return "ResetSeqNumFlag (141) is Y on a new connection. Logout forced. "
                + $"Log on with 141=N and 34={expected}; to reset, then send a second Logon with 141=Y and 34=1.";
        }

        return expected == 1 && number != 1
            ? $"MsgSeqNum (34) is {number} on the first Logon of the week. Logout forced. Start both directions at 1."
            : null;
    }

    /// <summary>A client that leaves its role undefined is made the primary.</summary>
    internal override string AddressOf(Counterparty client, ReadOnlySpan<byte> senderCompId) =>
        client.CompId + (senderCompId is [.., not (byte)'N'] ? 'P' : 'N');

    internal override void WriteOperator(FixWriter writer, ReadOnlySpan<byte> senderSubId) =>
        writer.AddUpperCase(Tag.TargetSubID, senderSubId[Math.Max(0, senderSubId.Length - EchoedOperatorLength)..]);

    /// <summary>Different each time, so that only a client that reads it can answer.</summary>
    internal override string TestRequestId(long number) => $"TEST{number}";

    internal override void WriteLogonReply(FixWriter writer, in FixMessage logon) => writer
        .Add(Tag.HeartBtInt, logon[Tag.HeartBtInt])
        .Add(Tag.ResetSeqNumFlag, logon[Tag.ResetSeqNumFlag])
        .Add(Tag.ApplicationSystemName, logon[Tag.ApplicationSystemName])
        .Add(Tag.TradingSystemVersion, logon[Tag.TradingSystemVersion])
        .Add(Tag.ApplicationSystemVendor, logon[Tag.ApplicationSystemVendor]);

    private static string? CheckSignature(in FixMessage logon, Counterparty client)
    {
        if (!Ascii.Equals(logon[Tag.EncryptedPasswordMethod], SignatureMethod))
        {
            return $"EncryptedPasswordMethod (1400) must be {SignatureMethod}.";
        }

        if (!client.Keys.TryGetValue(logon.Text(Tag.EncodedText), out var secret))
        {
            return "EncodedText (355) must hold one of this session's access key IDs.";
        }

        return SameSecret(logon[Tag.EncryptedPassword], Sign(logon, secret))
            ? null
            : $"The signature (1402) is wrong. Sign the values of {string.Join(' ', SignedTags)}, one to a line.";
    }

    /// <summary>Digests are compared, so that the time taken does not depend even on the lengths matching.</summary>
    private static bool SameSecret(ReadOnlySpan<byte> offered, string expected) =>
        CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(offered), SHA256.HashData(Encoding.UTF8.GetBytes(expected)));
}
