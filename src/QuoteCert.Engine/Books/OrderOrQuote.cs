namespace QuoteCert.Engine.Books;

/// <summary>An order or a quote: whose it is, and what they call it.</summary>
internal abstract class OrderOrQuote(ParticipantState owner, Book book)
{
    // A field, so that the quote path can compare it where it lies.
    public ShortText ClientId;

    public SharedPartyInfo SharedParty { get; set; } = SharedPartyInfo.None;

    public PartyInfo Party
    {
        get => SharedParty.Value;
        set => SharedParty = ParticipantState.Parties.Share(value);
    }

    public ParticipantState ParticipantState { get; } = owner;

    public Book Book { get; set; } = book;

    /// <summary>Set through <see cref="MarketBooks.SetValidity"/>.</summary>
    public Timestamp? ValidUntil { get; set; }

    public bool SelfMatches(OrderOrQuote other, bool acrossFirms) =>
        Party.SelfMatchId != 0
        && Party.SelfMatchId == other.Party.SelfMatchId
        && (acrossFirms || ParticipantState.Participant.Firm == other.ParticipantState.Participant.Firm);

    /// <summary>Lets the owner forget it if a fill has left nothing open.</summary>
    public abstract void RetireIfSpent();
}

internal sealed class Order : OrderOrQuote
{
    public Order(ParticipantState owner, Book book)
        : base(owner, book) => Resting = new BookOrder(this, Side.Buy);

    public BookOrder Resting { get; }

    public TimeInForce TimeInForce { get; set; }

    public bool SelfMatchCancelsThis { get; set; }

    public OrderReport Report(OrderOutcome outcome, long execId) => new()
    {
        Participant = ParticipantState.Participant,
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
            ParticipantState.Orders.Retire(this);
        }
    }
}

/// <summary>
/// A participant's one quote on an instrument. It is made on first use and serves every later quote there.
/// </summary>
internal sealed class Quote : OrderOrQuote
{
    public ShortText SetId;

    public Quote(ParticipantState owner, Book book, GroupQuotes quotes)
        : base(owner, book)
    {
        GroupQuotes = quotes;
        Bid = new BookOrder(this, Side.Buy);
        Offer = new BookOrder(this, Side.Sell);
        book[Side.Buy].AddQuoteSlot(Bid);
        book[Side.Sell].AddQuoteSlot(Offer);
    }

    public GroupQuotes GroupQuotes { get; }

    public BookOrder Bid { get; }

    public BookOrder Offer { get; }

    /// <summary>Its position among the group's quotes's live quotes, or -1.</summary>
    public int LiveIndex { get; set; } = -1;

    public bool IsLive => LiveIndex >= 0;

    public BookOrder this[Side side] => side == Side.Buy ? Bid : Offer;

    public void Label(in QuoteEntry entry, SharedPartyInfo party)
    {
        ClientId = entry.EntryId;
        SetId = entry.SetId;
        SharedParty = party;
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
            GroupQuotes.Remove(this);
        }
    }

    public QuoteEntry ToEntry() => new()
    {
        Instrument = Book.Instrument,
        EntryId = ClientId,
        SetId = SetId,
        Bid = OpenPart(Bid),
        Offer = OpenPart(Offer),
        ValidUntil = ValidUntil,
    };

    private static QuoteSide? OpenPart(BookOrder side) =>
        side.Leaves > 0 ? new QuoteSide(side.Price, side.Leaves) : null;
}
