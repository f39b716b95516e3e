using QuoteCert.Fix.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.Fix;

internal static class ExchangeTime
{
    public static FixTime FixNow(this Exchange exchange) => new(
        DateTime.UnixEpoch.AddTicks(exchange.Now.UnixNanos / TimeSpan.NanosecondsPerTick),
        exchange.Elapsed,
        exchange.ClockJump);
}
