namespace QuoteCert.Engine.Values;

/// <summary>
/// The exchange's days, which follow Chicago's clock. The daylight saving rule in force since 2007 is written out,
/// because not every machine has a time zone database.
/// </summary>
public static class TradingCalendar
{
    private static readonly TimeOnly Close = new(16, 0);

    /// <summary>The date rolls at the close, and from Friday's close to Monday. Holidays are ordinary days.</summary>
    public static DateOnly TradeDate(this Timestamp time)
    {
        var utc = time.ToDateTimeOffset().UtcDateTime;
        var today = DateOnly.FromDateTime(utc);
        var date = utc < CloseOn(today) ? today : today.AddDays(1);
        return date.AddDays(date.DayOfWeek switch { DayOfWeek.Saturday => 2, DayOfWeek.Sunday => 1, _ => 0 });
    }

    /// <summary>In UTC, where it falls on the same day. Clocks change at night, long before it.</summary>
    public static DateTime CloseOn(DateOnly day)
    {
        var isSummer = day >= SundayFrom(new(day.Year, 3, 8)) && day < SundayFrom(new(day.Year, 11, 1));
        return day.ToDateTime(Close, DateTimeKind.Utc).AddHours(isSummer ? 5 : 6);
    }

    private static DateOnly SundayFrom(DateOnly day) => day.AddDays((7 - (int)day.DayOfWeek) % 7);
}
