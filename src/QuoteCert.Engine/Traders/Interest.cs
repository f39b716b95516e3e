namespace QuoteCert.Engine;

/// <summary>An order or a quote: whose it is, and what they call it.</summary>
internal abstract class Interest(Trader trader, Book book)
{
    // A field, so that the quote path can compare it where it lies.
    public ShortText ClientId;

    public SharedOrigin SharedOrigin { get; set; } = SharedOrigin.None;

    public Origin Origin
    {
        get => SharedOrigin.Value;
        set => SharedOrigin = Trader.Origins.Share(value);
    }

    public Trader Trader { get; } = trader;

    public Book Book { get; set; } = book;

    public bool SelfMatches(Interest other) =>
        Origin.SelfMatchId != 0
        && Origin.SelfMatchId == other.Origin.SelfMatchId
        && Trader.Participant.Firm == other.Trader.Participant.Firm;

    /// <summary>Lets the owner forget it if a fill has left nothing open.</summary>
    public abstract void RetireIfSpent();
}

internal sealed class Order : Interest
{
    public Order(Trader trader, Book book)
        : base(trader, book) => Resting = new Resting(this, Side.Buy);

    public Resting Resting { get; }

    public TimeInForce TimeInForce { get; set; }

    public bool SelfMatchCancelsThis { get; set; }

    public OrderReport Report(OrderOutcome outcome, long execId) => new()
    {
        Participant = Trader.Participant,
        Outcome = outcome,
        Instrument = Book.Instrument,
        Order = Resting.ToState(),
        ExecId = execId,
    };

    public void Cancel()
    {
        Book.SetLeaves(Resting, 0);
        RetireIfSpent();
    }

    public override void RetireIfSpent()
    {
        if (Resting.Leaves == 0)
        {
            Trader.Orders.Retire(this);
        }
    }
}

/// <summary>
/// A trader's one quote on an instrument. It is made on first use and serves every later quote there.
/// </summary>
internal sealed class Quote : Interest
{
    public ShortText SetId;

    public Quote(Trader trader, Book book, QuoteSheet sheet)
        : base(trader, book)
    {
        Sheet = sheet;
        Bid = new Resting(this, Side.Buy);
        Offer = new Resting(this, Side.Sell);
        book[Side.Buy].Seat(Bid);
        book[Side.Sell].Seat(Offer);
    }

    public QuoteSheet Sheet { get; }

    public Resting Bid { get; }

    public Resting Offer { get; }

    /// <summary>Its position among the sheet's live quotes, or -1.</summary>
    public int SheetIndex { get; set; } = -1;

    public bool IsLive => SheetIndex >= 0;

    public Resting this[Side side] => side == Side.Buy ? Bid : Offer;

    public void Label(in QuoteEntry entry, SharedOrigin origin)
    {
        ClientId = entry.EntryId;
        SetId = entry.SetId;
        SharedOrigin = origin;
    }

    public void Cancel()
    {
        Book.SetLeaves(Bid, 0);
        Book.SetLeaves(Offer, 0);
        RetireIfSpent();
    }

    public void Cancel(Side side)
    {
        Book.SetLeaves(this[side], 0);
        RetireIfSpent();
    }

    public override void RetireIfSpent()
    {
        if (Bid.Leaves == 0 && Offer.Leaves == 0 && IsLive)
        {
            Sheet.Remove(this);
        }
    }

    public QuoteEntry ToEntry() => new()
    {
        Instrument = Book.Instrument,
        EntryId = ClientId,
        SetId = SetId,
        Bid = OpenPart(Bid),
        Offer = OpenPart(Offer),
    };

    private static QuoteSide? OpenPart(Resting side) => side.Leaves > 0 ? new QuoteSide(side.Price, side.Leaves) : null;
}
