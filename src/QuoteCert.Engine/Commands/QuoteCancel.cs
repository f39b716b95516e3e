namespace QuoteCert.Engine.Commands;

public sealed record QuoteCancel : ClientCommand
{
    public QuoteDialect Dialect { get; set; }

    public ShortText QuoteId { get; set; }

    public CancelScope Scope { get; set; }

    /// <summary>What to cancel. <see cref="CancelScope.All"/> ignores these.</summary>
    public List<CancelTarget> Targets { get; init; } = [];

    public override QuoteCancel Copy() => this with { Targets = [.. Targets] };
}

public enum CancelScope : byte
{
    Instrument = 0,
    Group = 1,
    All = 2,
    QuoteSet = 3,
}

/// <summary>An instrument, a group, or a quote set of a group, according to the cancel's scope.</summary>
public readonly record struct CancelTarget
{
    public Instrument? Instrument { get; init; }

    public InstrumentGroup? Group { get; init; }

    /// <summary>What the client wrote, when it names no instrument or group that the market has.</summary>
    public ShortText UnknownName { get; init; }

    public ShortText SetId { get; init; }

    /// <summary>The one side of a quote set to cancel; null is both.</summary>
    public Side? Side { get; init; }
}
