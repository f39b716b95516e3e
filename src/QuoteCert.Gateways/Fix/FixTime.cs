namespace QuoteCert.Gateways.Fix;

internal static class FixTime
{
    public static DateTime ToUtc(this Timestamp time) =>
        DateTime.UnixEpoch.AddTicks(time.UnixNanos / TimeSpan.NanosecondsPerTick);
}
