using System.Runtime.CompilerServices;
using QuoteCert.Engine.Books;
using QuoteCert.Engine.Matching;

namespace QuoteCert.Engine.Handlers;

/// <summary>Checks one entry of a Mass Quote against the quote that it replaces, and books it.</summary>
internal sealed class QuoteEntryHandler(MarketBooks books, Matcher matcher)
{
    /// <summary>An entry is atomic: one bad side rejects both.</summary>
    public RejectReason? Apply(
        Quote quote, in QuoteEntry entry, SharedPartyInfo party, QuoteDialect dialect, EngineTime now)
    {
        if (dialect == QuoteDialect.Globex && quote.IsLive && quote.ClientId != entry.EntryId)
        {
            quote.Cancel();
            return RejectReason.EntryIdChanged;
        }

        var (bid, offer) = (entry.Bid, entry.Offer);
        if (bid is null && offer is null)
        {
            RejectReason? missing = quote.IsLive ? null : RejectReason.NoSuchQuote;
            quote.Cancel();
            return missing;
        }

        var fault = now.Wall.HasReached(entry.ValidUntil) ? RejectReason.AlreadyExpired : Check(quote, bid, offer);
        if (fault is { } reason)
        {
            // CME documents the cancel for a price of zero. For the other faults it is a setting.
            if (reason == RejectReason.PriceNotPositive || books.Market.Rules.RejectedReplacementCancels)
            {
                quote.Cancel();
            }

            return reason;
        }

        // This is nearly every entry of a busy quoter, and comes to the same as a replacement.
        if (bid is { } newBid && offer is { } newOffer && quote.Book.CanMove(quote, newBid, newOffer))
        {
            books.SetValidity(quote, entry.ValidUntil);
            quote.Book.Move(quote.Bid, Side.Buy, newBid);
            quote.Book.Move(quote.Offer, Side.Sell, newOffer);
            quote.Label(entry, party);
        }
        else
        {
            Replace(quote, entry, party, now);
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static RejectReason? Check(Quote quote, QuoteSide? bid, QuoteSide? offer)
    {
        var instrument = quote.Book.Instrument;
        return Check(instrument, Side.Buy, bid)
            ?? Check(instrument, Side.Sell, offer)
            ?? (IsCrossed(After(quote.Bid, bid), After(quote.Offer, offer)) ? RejectReason.BidNotBelowOffer : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static RejectReason? Check(Instrument instrument, Side side, QuoteSide? sent) =>
        sent is { Size: not 0 } priced ? PriceChecks.Check(instrument, side, priced.Price, priced.Size) : null;

    private static QuoteSide After(BookOrder side, QuoteSide? sent) => sent ?? new QuoteSide(side.Price, side.Leaves);

    private static bool IsCrossed(QuoteSide bid, QuoteSide offer) =>
        bid.Size > 0 && offer.Size > 0 && bid.Price >= offer.Price;

    /// <summary>A quote has one time, and a side that the entry leaves resting must not outlive its own.</summary>
    private static Timestamp? ValidityAfter(Quote quote, in QuoteEntry entry) =>
        quote.ValidUntil is { } time
        && !time.HasReached(entry.ValidUntil)
        && ((entry.Bid is null && quote.Bid.Leaves > 0) || (entry.Offer is null && quote.Offer.Leaves > 0))
            ? time
            : entry.ValidUntil;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Replace(Quote quote, in QuoteEntry entry, SharedPartyInfo party, EngineTime now)
    {
        books.SetValidity(quote, ValidityAfter(quote, entry));

        // Both old sides leave before either new one trades, so a quote that shifts cannot hit its former self.
        Restate(quote.Bid, entry.Bid, party);
        Restate(quote.Offer, entry.Offer, party);
        quote.Label(entry, party);
        if (!quote.IsLive)
        {
            quote.GroupQuotes.Add(quote);
        }

        Enter(quote.Book, quote.Bid, now);
        Enter(quote.Book, quote.Offer, now);
        quote.RetireIfSpent();
    }

    /// <summary>The size sent becomes the open size: earlier fills are not deducted.</summary>
    private void Restate(BookOrder side, QuoteSide? sent, SharedPartyInfo party)
    {
        if (sent is not var (price, size))
        {
            return;
        }

        var book = side.Owner.Book;
        if (!side.KeepsPlace(price, size, party.Common.Value))
        {
            book.Dequeue(side);
        }

        if (side.Leaves == 0 && size > 0)
        {
            side.OrderId = books.Ids.NextOrder();
        }

        book.SetLeaves(side, size);
        side.Price = price;
        side.Size = size;
        side.ForgetFills();
    }

    private void Enter(Book book, BookOrder side, EngineTime now)
    {
        if (side.IsQueued || side.Leaves == 0)
        {
            return;
        }

        if (book.WouldTrade(side.Side, side.Price))
        {
            matcher.Sweep(side, now);
        }

        if (side.Leaves > 0)
        {
            book.Add(side);
        }
    }
}
