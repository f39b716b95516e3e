using System.Runtime.CompilerServices;

namespace QuoteCert.Engine;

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
        : IsOutsideBand(instrument, side, price) ? RejectReason.OutsideBand
        : null;

    /// <summary>A band stops aggressive prices only: a bid may be as low, and an offer as high, as it likes.</summary>
    private static bool IsOutsideBand(Instrument instrument, Side side, Price price) =>
        instrument.Band is { } band
        && (side == Side.Buy ? price - instrument.ReferencePrice : instrument.ReferencePrice - price) > band;
}
