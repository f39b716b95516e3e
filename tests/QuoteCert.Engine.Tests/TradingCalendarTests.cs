using System.Globalization;

namespace QuoteCert.Engine.Tests;

public sealed class TradingCalendarTests
{
    [Theory]
    [InlineData("2024-01-09T15:59:59.999-06:00", "2024-01-09")]
    [InlineData("2024-01-09T16:00:00-06:00", "2024-01-10")]
    [InlineData("2024-01-09T17:30:00-06:00", "2024-01-10")]
    [InlineData("2024-01-09T23:59:00-06:00", "2024-01-10")]
    [InlineData("2024-07-09T15:59:59-05:00", "2024-07-09")]
    [InlineData("2024-07-09T16:00:00-05:00", "2024-07-10")]
    [InlineData("2024-01-12T16:00:00-06:00", "2024-01-15")]
    [InlineData("2024-01-13T12:00:00-06:00", "2024-01-15")]
    [InlineData("2024-01-14T17:00:00-06:00", "2024-01-15")]
    [InlineData("2024-03-08T15:30:00-06:00", "2024-03-08")]
    [InlineData("2024-03-11T16:30:00-05:00", "2024-03-12")]
    [InlineData("2024-11-01T16:30:00-05:00", "2024-11-04")]
    [InlineData("2024-11-04T15:30:00-06:00", "2024-11-04")]
    [InlineData("2026-03-09T16:00:00-05:00", "2026-03-10")]
    [InlineData("2026-11-02T15:59:00-06:00", "2026-11-02")]
    [InlineData("2024-12-31T16:00:00-06:00", "2025-01-01")]
    public void TheTradeDateRollsAtTheCloseInChicago(string time, string date) => Assert.Equal(
        DateOnly.Parse(date, CultureInfo.InvariantCulture),
        Timestamp.From(DateTimeOffset.Parse(time, CultureInfo.InvariantCulture)).TradeDate());
}
