using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

/// <summary>Reads the fields that say when a quote or an order ends. An absent field gives null.</summary>
internal static class ValidityTime
{
    // A Timestamp ends in the year 2262. The year 9999 is a common way to say "never".
    private static readonly DateTime Latest = new(2262, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static Timestamp? Read(ReadOnlySpan<byte> time) =>
        FixValue.TryParseTimestamp(time, out var utc) ? From(utc) : null;

    /// <summary>The earlier of ExpireTime (126) and the close on ExpireDate (432).</summary>
    public static Timestamp? OfOrder(in FixMessage order) =>
        Earlier(Read(order[Tag.ExpireTime]), CloseOn(order[Tag.ExpireDate]));

    public static Timestamp? CloseOn(ReadOnlySpan<byte> date) =>
        FixValue.TryParseDate(date, out var day) ? From(TradingCalendar.CloseOn(DateOnly.FromDateTime(day))) : null;

    public static Timestamp? Earlier(Timestamp? one, Timestamp? other) =>
        one is { } time && !time.HasReached(other) ? one : other;

    private static Timestamp From(DateTime utc) =>
        Timestamp.From(utc < DateTime.UnixEpoch ? DateTime.UnixEpoch : utc > Latest ? Latest : utc);
}
