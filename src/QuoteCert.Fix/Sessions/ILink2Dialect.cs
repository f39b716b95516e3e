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
    private const int EchoedMemoLength = 75;
    private const int QuoteMessageRate = 70;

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

    /// <summary>Whether rejects have the tags and values that the first release's dictionary lacks.</summary>
    public bool FullReports { get; init; }

    /// <summary>Whether Mass Quotes, new orders and replaces must have tag 1031.</summary>
    public bool RequiresHandlingInstruction { get; init; }

    public override int? ResendLimit => 2500;

    internal override string CompIdHint => "send the session's name, then its firm, then N";

    internal override bool AnswersUnauthenticated => true;

    internal override bool ReportsNumbers => true;

    internal override bool ProbesAfterLogon => true;

    internal override bool EndsOnBackwardReset => true;

    internal override bool AlwaysAddressesOperator => true;

    internal override string OtherCompIdHint => ", or list the firm under the session's otherFirms";

    /// <summary>Tag 57 of a client that names no market segment.</summary>
    public static ReadOnlySpan<byte> NoSegment => "G"u8;

    /// <summary>Whether a tag 57 names a market segment.</summary>
    public static bool IsSegment(ReadOnlySpan<byte> targetSubId) =>
        targetSubId is [>= (byte)'0' and <= (byte)'9', >= (byte)'0' and <= (byte)'9'];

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

    /// <summary>CME repeats only the end of a long memo.</summary>
    public static ReadOnlySpan<byte> MemoOf(in FixMessage message) =>
        message[Tag.Memo][Math.Max(0, message[Tag.Memo].Length - EchoedMemoLength)..];

    internal override FixFault? CheckLogon(in FixMessage logon) =>
        CheckHeartbeatInterval(logon, MinHeartbeatSeconds, Math.Max(MinHeartbeatSeconds, 60));

    public override bool Identifies(ReadOnlySpan<byte> senderCompId, Counterparty client) =>
        Ascii.Equals(WithoutRole(senderCompId), client.CompId);

    public override ReadOnlySpan<byte> OtherCompId(ReadOnlySpan<byte> compId, Counterparty client)
    {
        for (var index = 0; index < client.OtherCompIds.Count; index++)
        {
            if (Ascii.Equals(WithoutRole(compId), client.OtherCompIds[index]))
            {
                return WithoutRole(compId);
            }
        }

        return default;
    }

    /// <summary>
    /// CME answers a missing or bad field with 35=3. It keeps 35=j for what is wrong in a repeating group, and for the
    /// rules of a Quote Request.
    /// </summary>
    internal override FixFault Classify(FixFault fault, char type)
    {
        if (MsgType.IsAdministrative(type) || fault.Tag is not { } tag || Definitions.Header.Find(tag) is not null)
        {
            return fault;
        }

        var atTopLevel = Definitions.FindMessage(type)?.Body.Find(tag) is not null
            && fault.Kind is not (FaultKind.WrongGroupCount or FaultKind.TagOutOfOrder);
        return fault is { Kind: FaultKind.MissingTag, Tag: Tag.OrderID }
            ? fault with { Text = "OrderID (37) must be present on a Cancel or Cancel Replace Request." }
            : fault with { IsBusiness = !atTopLevel || type == MsgType.QuoteRequest };
    }

    internal override void EndReject(FixWriter writer, in FixMessage rejected, FixFault fault)
    {
        if (FullReports && fault.Kind == FaultKind.Throttled)
        {
            writer.Add(Tag.RefTagID, rejected[Tag.QuoteID]).Add(Tag.SessionRejectReason, QuoteMessageRate);
        }

        if (!fault.IsBusiness)
        {
            writer.Add(Tag.ManualOrderIndicator, ValidChoice(rejected, Tag.ManualOrderIndicator));
        }
        else if (FullReports)
        {
            writer
                .Add(Tag.ManualOrderIndicator, rejected.IsYes(Tag.ManualOrderIndicator))
                .Add(Tag.CustOrderHandlingInst, ValidChoice(rejected, Tag.CustOrderHandlingInst))
                .Add(Tag.Memo, MemoOf(rejected));
        }
    }

    internal override FixFault? CheckRules(in FixMessage message)
    {
        if (RequiresHandlingInstruction
            && message.Type is MsgType.MassQuote or MsgType.NewOrder or MsgType.OrderReplace
            && !message.Has(Tag.CustOrderHandlingInst))
        {
            return new(FaultKind.MissingTag, Tag.CustOrderHandlingInst,
                "Invalid FIX Field: 1031=<null>. Add CustOrderHandlingInst (1031), such as Y for electronic.");
        }

        var target = message[Tag.TargetSubID];
        if (!target.SequenceEqual(NoSegment) && !IsSegment(target))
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

    internal override ReadOnlySpan<byte> VenueSubId(ReadOnlySpan<byte> targetSubId) =>
        IsSegment(targetSubId) ? targetSubId : NoSegment;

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

    /// <summary>A CompID without its fault-tolerance character; empty if it has none.</summary>
    private static ReadOnlySpan<byte> WithoutRole(ReadOnlySpan<byte> compId) =>
        compId is [.. var name, (byte)'N' or (byte)'U' or (byte)'P' or (byte)'B'] ? name : default;

    /// <summary>A bad value is not repeated, or the client's own engine would reject the reject.</summary>
    private ReadOnlySpan<byte> ValidChoice(in FixMessage message, int tag) =>
        Definitions.FindField(tag)!.IsChoice(message[tag]) ? message[tag] : default;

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
