namespace QuoteCert.Engine.Events;

/// <summary>An order, or one side of a quote, as it stood when it was reported.</summary>
public readonly record struct OrderState
{
    /// <summary>Zero for an order that was rejected or not found.</summary>
    public long OrderId { get; init; }

    /// <summary>For a quote, its entry ID.</summary>
    public ShortText ClientOrderId { get; init; }

    public PartyInfo Party { get; init; }

    public Side Side { get; init; }

    public Price Price { get; init; }

    public int Size { get; init; }

    public int Filled { get; init; }

    /// <summary>What still rests.</summary>
    public int Leaves { get; init; }

    /// <summary>The mean price of what has been filled.</summary>
    public Price AveragePrice { get; init; }

    public TimeInForce TimeInForce { get; init; }

    public bool IsQuote { get; init; }
}

/// <summary>The lots that the steps of an algorithm gave a resting order. The rest of its fill came by time.</summary>
public readonly record struct Allocation(int Top, int LeadMarketMaker, int ProRata);

/// <summary>A resting order's side of one trade, or an aggressor's side of all its trades at one price.</summary>
public readonly record struct Fill : IParticipantEvent
{
    public required Participant Participant { get; init; }

    public required Instrument Instrument { get; init; }

    /// <summary>After this fill.</summary>
    public OrderState Order { get; init; }

    /// <summary>Unique to this report.</summary>
    public long ExecId { get; init; }

    /// <summary>Of its first trade, if it has several.</summary>
    public long TradeId { get; init; }

    /// <summary>The trade's <see cref="Trade.SummaryId"/>, by which a client finds this fill in market data.</summary>
    public long SummaryId { get; init; }

    public Price Price { get; init; }

    public int Size { get; init; }

    public bool IsAggressor { get; init; }

    public Allocation Allocation { get; init; }

    public Timestamp Time { get; init; }

    internal Fill Plus(in Fill next) => this with { Order = next.Order, Size = Size + next.Size };
}

/// <summary>The venue cancelled the whole of a fill.</summary>
public readonly record struct FillBusted(Fill Fill, long ExecId) : IParticipantEvent
{
    public Participant Participant => Fill.Participant;
}

/// <summary>Anything but a fill that happened to an order.</summary>
public readonly record struct OrderReport : IParticipantEvent
{
    public required Participant Participant { get; init; }

    public required OrderOutcome Outcome { get; init; }

    public Instrument? Instrument { get; init; }

    public OrderState Order { get; init; }

    /// <summary>The client's ID for the order before a cancel or replace.</summary>
    public ShortText OriginalClientOrderId { get; init; }

    /// <summary>What the order carried before a cancel or replace, whose own are in <see cref="Order"/>.</summary>
    public CarriedFields? OriginalCarried { get; init; }

    public long ExecId { get; init; }

    /// <summary>Set for the three rejections.</summary>
    public RejectReason? Reason { get; init; }

    /// <summary>Set when the venue cancelled the order unasked.</summary>
    public CancelCause? Cause { get; init; }
}

public enum OrderOutcome : byte
{
    Accepted = 0,
    Replaced = 1,
    Cancelled = 2,

    /// <summary>The rest of a fill-and-kill order, or a day order at the close.</summary>
    Expired = 3,
    Rejected = 4,
    CancelRejected = 5,
    ReplaceRejected = 6,
}

/// <summary>The answer to a request for quote. One that was accepted is also public, under the venue's ID.</summary>
public readonly record struct QuoteRequestAck(RequestForQuote Request, long VenueRequestId, RejectReason? Reason)
    : IParticipantEvent
{
    public Participant Participant => Request.Participant;
}
