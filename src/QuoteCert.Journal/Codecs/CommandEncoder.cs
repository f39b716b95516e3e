using System.Runtime.InteropServices;

namespace QuoteCert.Journal.Codecs;

internal enum CommandKind : byte
{
    MassQuote = 1,
    QuoteCancel = 2,
    NewOrder = 3,
    CancelOrder = 4,
    ReplaceOrder = 5,
    RequestForQuote = 6,
    SetMarketState = 7,
    SetProtections = 8,
    SetBlock = 9,
    PullQuotes = 10,
    ClearBooks = 11,
    LockGroup = 12,
    BustTrade = 13,
    AddInstrument = 14,
    PullOrder = 15,
    ExpireDue = 16,
    ForgetRequests = 17,
}

/// <summary>Which of a quote entry's optional fields follow.</summary>
[Flags]
internal enum EntryParts : byte
{
    None = 0,
    Bid = 1,
    Offer = 2,

    /// <summary>Without it the set is that of the entry before.</summary>
    SetId = 4,
    UnknownName = 8,
}

/// <summary>The numbers of a quote entry. They are most of what is ever encoded, so they have a fixed width.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct EntryNumbers
{
    public EntryParts Parts;

    /// <summary>-1 if it is unknown.</summary>
    public int Instrument;
    public long BidNanos;
    public int BidSize;
    public long OfferNanos;
    public int OfferSize;
}

/// <summary>
/// Writes commands as the engine received them, which a test may have made different from what the client sent.
/// Instruments, groups and participants are indexes into the market of the latest checkpoint, as it has grown since.
/// </summary>
internal static class CommandEncoder
{
    private static readonly ShortText NoSet;

    public static RecordWriter Write(RecordWriter w, Command command) => command switch
    {
        MassQuote c => Write(Sender(w, CommandKind.MassQuote, c), c),
        QuoteCancel c => Write(Sender(w, CommandKind.QuoteCancel, c), c),
        NewOrder c => Subject(w, CommandKind.NewOrder, c).Id(c.ClientOrderId).Code(c.Side).Price(c.Price).Number(c.Size)
            .Code(c.TimeInForce).Flag(c.SelfMatchCancelsThis).ValidUntil(c.ValidUntil),
        CancelOrder c => Change(w, CommandKind.CancelOrder, c),
        ReplaceOrder c => Change(w, CommandKind.ReplaceOrder, c).Price(c.Price).Number(c.Size).Flag(c.DeductFills)
            .Flag(c.SelfMatchCancelsThis is not null).Flag(c.SelfMatchCancelsThis is true).ValidUntil(c.ValidUntil),
        RequestForQuote c => Subject(w, CommandKind.RequestForQuote, c).Id(c.RequestId).Code(c.Side).Number(c.Size)
            .Flag(c.IsCross).ValidUntil(c.ValidUntil),
        SetMarketState c => w.Code(CommandKind.SetMarketState).Number(c.Group.Index).Code(c.State),
        SetProtections c =>
            w.Code(CommandKind.SetProtections).Number(c.Participant.Index).Number(c.Group.Index).Limits(c.Limits),
        SetBlock c => w.Code(CommandKind.SetBlock).Number(c.Participant.Index).Number(c.Group.Index).Flag(c.Blocked),
        PullQuotes c =>
            w.Code(CommandKind.PullQuotes).Number(c.Participant.Index).Code(c.Cause).Number(c.Group?.Index ?? -1),
        PullOrder c => w.Code(CommandKind.PullOrder).Number(c.Participant.Index).Number(c.OrderId),
        ClearBooks c => w.Code(CommandKind.ClearBooks).Number(c.Group.Index),
        LockGroup c => w.Code(CommandKind.LockGroup).Number(c.Group.Index).Number(c.Holder?.Index ?? -1),
        BustTrade c => w.Code(CommandKind.BustTrade).Number(c.TradeId),
        AddInstrument c => w.Code(CommandKind.AddInstrument).Part(c.Instrument, InstrumentCodec.Write),
        ExpireDue => w.Code(CommandKind.ExpireDue),
        ForgetRequests c => w.Code(CommandKind.ForgetRequests).Number(c.Participant.Index),
        _ => throw new ArgumentException($"The journal has no form for {command.GetType().Name}.", nameof(command)),
    };

    private static RecordWriter Sender(RecordWriter w, CommandKind kind, ClientCommand command) =>
        w.Code(kind).Number(command.Participant.Index).Party(command.Party);

    private static RecordWriter Subject(RecordWriter w, CommandKind kind, InstrumentCommand command) =>
        Sender(w, kind, command).Number(command.Instrument?.Index ?? -1);

    private static RecordWriter Change(RecordWriter w, CommandKind kind, OrderChange change) => Subject(w, kind, change)
        .Id(change.ClientOrderId).Number(change.OrderId).Id(change.OriginalClientOrderId).Code(change.Side);

    private static RecordWriter Write(RecordWriter w, MassQuote quote)
    {
        w.Code(quote.Dialect).Id(quote.QuoteId).Flag(quote.ResetProtection).Code(quote.ResponseLevel);
        w.Number(quote.Entries.Count);
        ref readonly var set = ref NoSet;
        foreach (ref readonly var entry in CollectionsMarshal.AsSpan(quote.Entries))
        {
            var parts = (entry.Bid is null ? 0 : EntryParts.Bid) | (entry.Offer is null ? 0 : EntryParts.Offer)
                | (entry.SetId == set ? 0 : EntryParts.SetId)
                | (entry.UnknownName.IsEmpty ? 0 : EntryParts.UnknownName);
            var (bid, offer) = (entry.Bid.GetValueOrDefault(), entry.Offer.GetValueOrDefault());
            var start = w.BeginPart();
            ref var numbers = ref w.Take<EntryNumbers>();
            (numbers.Parts, numbers.Instrument) = (parts, entry.Instrument?.Index ?? -1);
            (numbers.BidNanos, numbers.BidSize) = (bid.Price.Nanos, bid.Size);
            (numbers.OfferNanos, numbers.OfferSize) = (offer.Price.Nanos, offer.Size);
            w.Id(entry.EntryId);
            if ((parts & EntryParts.SetId) != 0)
            {
                set = ref entry.SetId;
                w.Id(set);
            }

            if ((parts & EntryParts.UnknownName) != 0)
            {
                w.Id(entry.UnknownName);
            }

            if (entry.ValidUntil is not null)
            {
                w.ValidUntil(entry.ValidUntil);
            }

            w.EndPart(start);
        }

        return w;
    }

    private static RecordWriter Write(RecordWriter w, QuoteCancel cancel)
    {
        w.Code(cancel.Dialect).Id(cancel.QuoteId).Code(cancel.Scope).Number(cancel.Targets.Count);
        foreach (var target in cancel.Targets)
        {
            var start = w.BeginPart();
            w.Number(target.Instrument?.Index ?? -1).Number(target.Group?.Index ?? -1)
                .Id(target.UnknownName).Id(target.SetId).Code(target.Side).EndPart(start);
        }

        return w;
    }
}
