namespace QuoteCert.Engine.Commands;

/// <summary>A client's command about one instrument.</summary>
public abstract record InstrumentCommand : ClientCommand
{
    /// <summary>Null when the client named no instrument that the market has.</summary>
    public required Instrument? Instrument { get; init; }
}

/// <summary>A limit order.</summary>
public sealed record NewOrder : InstrumentCommand
{
    public ShortText ClientOrderId { get; init; }

    public required Side Side { get; init; }

    public required Price Price { get; init; }

    public required int Size { get; init; }

    public TimeInForce TimeInForce { get; init; }

    /// <summary>Cancel this order, rather than the resting one, when the two would self-match.</summary>
    public bool SelfMatchCancelsThis { get; init; }

    /// <summary>It expires then, unless the close comes first.</summary>
    public Timestamp? ValidUntil { get; init; }
}

/// <summary>Names a resting order: by the venue's ID or, if that is zero, by the client's.</summary>
public abstract record OrderChange : InstrumentCommand
{
    public ShortText ClientOrderId { get; init; }

    public long OrderId { get; init; }

    public ShortText OriginalClientOrderId { get; init; }

    public required Side Side { get; init; }
}

public sealed record CancelOrder : OrderChange;

public sealed record ReplaceOrder : OrderChange
{
    public required Price Price { get; init; }

    public required int Size { get; init; }

    /// <summary>Whether earlier fills count against the new size, as in plain FIX and in-flight mitigation.</summary>
    public bool DeductFills { get; init; }

    /// <summary>Replaces <see cref="NewOrder.SelfMatchCancelsThis"/>. Null leaves it as it is.</summary>
    public bool? SelfMatchCancelsThis { get; init; }

    /// <summary>Replaces the order's own, even if it is null.</summary>
    public Timestamp? ValidUntil { get; init; }
}

public sealed record RequestForQuote : InstrumentCommand
{
    public ShortText RequestId { get; init; }

    /// <summary>Null asks for both sides.</summary>
    public Side? Side { get; init; }

    /// <summary>It has no side, and was sent as a cross (54=8). Market data says so.</summary>
    public bool IsCross { get; init; }

    public int Size { get; init; }

    /// <summary>A request does not rest, so this matters only if it has passed.</summary>
    public Timestamp? ValidUntil { get; init; }
}

public enum TimeInForce : byte
{
    Day = 0,
    FillAndKill = 1,
}
