using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

/// <summary>CME's compound identifiers on iLink 2. Each is good until the next is made.</summary>
internal sealed class ExecIds
{
    /// <summary>Tag 19 is this much of the end of a fill's tag 17: <c>TN</c> and its trade number.</summary>
    public const int ReferenceLength = 9;

    private const long TradeNumbers = 10_000_000;

    private readonly byte[] _text = new byte[64];
    private int _length;

    /// <summary>CME's ExecIDs begin with the number of the matching engine that made them. The venue has one.</summary>
    private static ReadOnlySpan<byte> EngineNumber => "99001:"u8;

    private ReadOnlySpan<byte> Text => _text.AsSpan(0, _length);

    /// <summary>Tag 17 of anything but a fill or a bust, such as <c>99001:12</c>.</summary>
    public ReadOnlySpan<byte> OfReport(ReadOnlySpan<byte> execId) => Begin().Add(EngineNumber).Add(execId).Text;

    /// <summary>Tag 17 of a fill or of its bust, such as <c>99001:M:14TN0000012</c>.</summary>
    public ReadOnlySpan<byte> OfTrade(in Fill fill, long execId) =>
        Begin().Add(EngineNumber).Add("M:"u8).Add(execId).Add("TN"u8).Add(TradeNumberOf(fill), "D7").Text;

    /// <summary>Tag 527: the order's ID, the trade date and the trade number.</summary>
    public ReadOnlySpan<byte> Secondary(in Fill fill) =>
        Begin().Add(fill.Order.OrderId).Add(FixValue.Of(fill.Time.TradeDate())).Add(TradeNumberOf(fill)).Text;

    /// <summary>Each side has its own, so that a session which trades with itself can tell its fills apart.</summary>
    private static long TradeNumberOf(in Fill fill) => fill.ExecId % TradeNumbers;

    private ExecIds Begin()
    {
        _length = 0;
        return this;
    }

    private ExecIds Add(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_text.AsSpan(_length));
        _length += text.Length;
        return this;
    }

    private ExecIds Add(long number, string? format = null)
    {
        number.TryFormat(_text.AsSpan(_length), out var written, format, provider: null);
        _length += written;
        return this;
    }
}
