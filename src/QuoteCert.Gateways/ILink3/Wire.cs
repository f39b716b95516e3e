using System.Globalization;
using System.Text;
using QuoteCert.Journal.Messages;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.ILink3.Sessions;
using QuoteCert.Sbe.Values;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.ILink3;

/// <summary>The engine's values as iLink 3 writes them.</summary>
internal static class Wire
{
    public static FixpTime FixpNow(this Exchange exchange) =>
        new((ulong)exchange.Now.UnixNanos, exchange.Elapsed, exchange.ClockJump);

    public static Price9 OnWire(this Price price) => new(price.Nanos);

    public static BooleanFlag OnWire(this bool flag) => flag ? BooleanFlag.True : BooleanFlag.False;

    public static SideCode OnWire(this Side side) => side == Side.Buy ? SideCode.Buy : SideCode.Sell;

    public static Optional<TimeInForceCode> OnWire(this TimeInForce duration) =>
        duration == TimeInForce.Day ? TimeInForceCode.Day : TimeInForceCode.FillAndKill;

    public static OrderEntry Entry(this in PartyInfo party) => party.Manual ? OrderEntry.Manual : OrderEntry.Automated;

    public static Text<N20> SenderId(this in PartyInfo party) => Upper(party.Operator.Bytes);

    /// <summary>CME echoes a SenderID in upper case.</summary>
    public static Text<N20> Upper(ReadOnlySpan<byte> sender)
    {
        Span<byte> upper = stackalloc byte[ShortText.Capacity];
        Ascii.ToUpper(sender, upper, out var length);
        return new Text<N20>(upper[..length]);
    }

    /// <summary>Zero for an identifier that is no number, which can only have come over another protocol.</summary>
    public static ulong AsNumber(this in ShortText text) =>
        ulong.TryParse(text.Bytes, provider: null, out var number) ? number : 0;

    public static Text<TWidth> Digits<TWidth>(long number)
        where TWidth : unmanaged => new(ShortText.From((ulong)number).Bytes);

    /// <summary>Carries a SecurityID that the market lacks through the engine, for the reply to repeat.</summary>
    public static ShortText NameOf(int securityId)
    {
        Span<byte> digits = stackalloc byte[ShortText.Capacity];
        securityId.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        return new ShortText(digits[..length]);
    }

    public static int SecurityIdOf(Instrument? instrument, in ShortText unknownName) =>
        instrument?.SecurityId ?? (int.TryParse(unknownName.Bytes, CultureInfo.InvariantCulture, out var id) ? id : 0);

    public static MessageNumber Neutral(this FixpNumber number) => new(number.Uuid, Clamped(number.SeqNum));

    /// <summary>What is beyond an int is beyond every limit of the venue's, and is rejected as too large.</summary>
    public static int Clamped(uint number) => (int)Math.Min(number, int.MaxValue);
}
