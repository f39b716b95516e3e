using System.Runtime.CompilerServices;

namespace QuoteCert.Engine.Handlers;

/// <summary>The checks that orders and quote sides share.</summary>
internal static class PriceChecks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RejectReason? Check(Instrument instrument, Side side, Price price, int size) =>
        size <= 0 ? RejectReason.SizeNotPositive
        : size > instrument.MaxSize ? RejectReason.SizeTooLarge
        : price <= Price.Zero ? RejectReason.PriceNotPositive
        : price > Price.Max ? RejectReason.PriceTooLarge
        : !instrument.Ticks.Allows(price) ? RejectReason.OffTick
        : instrument.IsOutsideBand(side, price) ? RejectReason.OutsideBand
        : null;
}
