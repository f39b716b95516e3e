namespace QuoteCert.Gateways.Codes;

/// <summary>Tag 1622: why an order got a part of its fill.</summary>
public enum FillYieldType : byte
{
    ProRata = 1,
    LeadMarketMaker = 2,
    Top = 3,
    Fifo = 4,
    Aggressor = 10,
}

public readonly record struct FillPart(FillYieldType Reason, int Size);

/// <summary>The entries of NoFills (1362), on both iLinks.</summary>
public static class FillReasons
{
    public const int Most = 4;

    /// <summary>In the order of the algorithm's steps. Their sizes add up to the fill's.</summary>
    /// <param name="room">For <see cref="Most"/> parts.</param>
    public static ReadOnlySpan<FillPart> Parts(this in Fill fill, Span<FillPart> room)
    {
        var (top, lead, proRata) = fill.Allocation;
        ReadOnlySpan<FillPart> steps =
        [
            new(FillYieldType.Top, top),
            new(FillYieldType.LeadMarketMaker, lead),
            new(FillYieldType.ProRata, proRata),
            new(fill.IsAggressor ? FillYieldType.Aggressor : FillYieldType.Fifo, fill.Size - top - lead - proRata),
        ];
        var count = 0;
        foreach (var step in steps)
        {
            if (step.Size > 0)
            {
                room[count++] = step;
            }
        }

        return room[..count];
    }
}
