namespace QuoteCert.Engine.Markets;

/// <summary>An option on a future.</summary>
public sealed class Instrument
{
    public const int DefaultMaxSize = 99_999;

    /// <summary>The length of a symbol in MDP 3.0.</summary>
    public const int MaxNameLength = 20;

    private readonly ShortText _name;
    private InstrumentGroup _group = null!;

    public required int SecurityId { get; init; }

    /// <summary>The name clients quote it by, such as <c>ESU6 C1200</c>.</summary>
    public required string Description
    {
        get;
        init => (field, _name) = (value, value);
    }

    public required InstrumentGroup Group { get => _group; init => _group = value; }

    public required PutCall PutCall { get; init; }

    public required Price Strike { get; init; }

    public required TickTable Ticks { get; init; }

    /// <summary>The centre of the price band.</summary>
    public required Price ReferencePrice { get; init; }

    /// <summary>How far above the reference a bid, or below it an offer, may go. Null is no band.</summary>
    public Price? Band { get; init; }

    public int MaxSize { get; init; } = DefaultMaxSize;

    /// <summary>Futures equivalents per lot bought; negative for a put.</summary>
    public decimal Delta { get; init; }

    public decimal Vega { get; init; }

    /// <summary>Identifies the contract month. The venue never expires an instrument.</summary>
    public DateOnly? Expiry { get; init; }

    public Underlying? Underlying { get; init; }

    /// <summary>Position in <see cref="Market.Instruments"/>, for array lookups.</summary>
    public int Index { get; internal set; }

    /// <summary>The description as it comes off the wire.</summary>
    internal ref readonly ShortText Name => ref _name;

    /// <summary>A band stops aggressive prices only: a bid may be as low, and an offer as high, as it likes.</summary>
    public bool IsOutsideBand(Side side, Price price) =>
        Band is { } band && (side == Side.Buy ? price - ReferencePrice : ReferencePrice - price) > band;

    /// <summary>The same terms, for another market's group.</summary>
    public Instrument CopyTo(InstrumentGroup group)
    {
        var copy = (Instrument)MemberwiseClone();
        copy._group = group;
        return copy;
    }

    public override string ToString() => Description;
}

public enum PutCall : byte
{
    Put = 0,
    Call = 1,
}

/// <summary>The future under an option. It is published in definitions but does not trade here.</summary>
public sealed record Underlying(int SecurityId, string Symbol, Price Price);
