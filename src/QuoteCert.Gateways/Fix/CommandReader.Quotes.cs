using System.Runtime.CompilerServices;
using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Gateways.Fix;

// Quotes and their cancels are read into commands that are refilled for every message.
internal abstract partial class CommandReader
{
    private FixFault? ReadMassQuote(in FixMessage message, out ClientCommand command)
    {
        command = _quote;
        var tags = message.Tags;
        var count = tags.Count(Tag.QuoteEntryID);
        if (CheckCount(Math.Max(count, tags.Count(Tag.QuoteSetID))) is { } tooMany)
        {
            return tooMany;
        }

        _quote.QuoteId = new ShortText(message[Tag.QuoteID]);
        _quote.ResetProtection = message.IsYes(Tag.MMProtectionReset);
        var unread = _quote.Refill(count);
        var entries = unread;
        _underlyings.Clear();
        BeginQuote(message, _quote);
        for (var start = tags.IndexOf(Tag.QuoteSetID); start > 0 && start < tags.Length;)
        {
            var end = tags[(start + 1)..].IndexOf(Tag.QuoteSetID) is >= 0 and var next ? start + 1 + next : tags.Length;
            if (ReadSet(message, start, end, ref unread) is { } fault)
            {
                return fault;
            }

            start = end;
        }

        EndQuote(message, entries);
        return count > 0 ? null : Reject(FaultKind.WrongValue, Tag.NoQuoteEntries,
            "NoQuoteEntries (295) declared no entries in any set. Send at least one.");
    }

    private FixFault? ReadSet(in FixMessage message, int start, int end, ref Span<QuoteEntry> unread)
    {
        var tags = message.Tags[start..end];
        var setId = new ShortText(message.ValueAt(start));
        var underlying = tags.IndexOf(Tag.UnderlyingSymbol) is >= 0 and var offset
            ? ShortText.Clipped(message.ValueAt(start + offset))
            : default;
        if (!_underlyings.TryAdd(setId, underlying) && dialect == QuoteDialect.Globex)
        {
            return Reject(FaultKind.WrongValue, Tag.QuoteSetID,
                $"QuoteSetID (302) '{setId}' opens two sets. Give each set of a message its own ID.");
        }

        var first = tags.IndexOf(Tag.QuoteEntryID);
        var entry = new EntryFields(message);
        var entries = unread;
        for (var index = first < 0 ? end : start + first; index < end;)
        {
            entry.ReadEntry(index, Tag.QuoteEntryID, Tag.QuoteSetID);
            ref var quote = ref unread[0];
            var fault = ReadSide(entry, Side.Buy, out quote.Bid)
                ?? ReadSide(entry, Side.Sell, out quote.Offer)
                ?? Identify(ref quote, entry, underlying);
            if (fault is not null)
            {
                return fault;
            }

            quote.EntryId = new ShortText(entry.Opening);
            quote.SetId = setId;
            unread = unread[1..];
            index = entry.End;
        }

        EndSet(message, start..end, entries[..^unread.Length]);
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FixFault? ReadSide(in EntryFields entry, Side side, out QuoteSide? quoted)
    {
        if (entry.Price(side) is { } price && entry.Size(side) is { } size
            && Math.DivRem(size, FixValue.Scale) is (var lots, 0))
        {
            quoted = new QuoteSide(new Price(price), (int)lots);
            return null;
        }

        return ReadOtherSide(entry, side, out quoted);
    }

    /// <summary>One that is absent, takes the default size, is cancelled by its size alone, or is at fault.</summary>
    private FixFault? ReadOtherSide(in EntryFields entry, Side side, out QuoteSide? quoted)
    {
        var price = entry.Price(side);
        var size = entry.Size(side) ?? (price is null ? null : DefaultSize(side));
        quoted = size is null ? null : new QuoteSide(new Price(price ?? 0), (int)(size.Value / FixValue.Scale));
        var sound = size is null ? price is null : size % FixValue.Scale == 0 && (price is not null || size == 0);
        return sound ? null : SideFault(entry.Opening, side, price, size);
    }

    private static FixFault SideFault(ReadOnlySpan<byte> entryId, Side side, long? price, long? size)
    {
        var (priceTag, sizeTag) = side == Side.Buy ? (Tag.BidPx, Tag.BidSize) : (Tag.OfferPx, Tag.OfferSize);
        var (present, missing) = price is null ? (sizeTag, priceTag) : (priceTag, sizeTag);
        var entry = $"Entry '{FixValue.Show(entryId)}'";
        return price is null || size is null
            ? Reject(FaultKind.MissingTag, missing,
                $"{entry} has {Named(present)} but no {Named(missing)}. Send a price and its size together.")
            : Reject(FaultKind.WrongValue, sizeTag, $"{entry} has a fraction in {Named(sizeTag)}. Send whole lots.");
    }

    private FixFault? ReadQuoteCancel(in FixMessage message, out ClientCommand command)
    {
        command = _cancel;
        var tags = message.Tags;
        var cancelType = CancelTypeOf(message);
        _cancel.QuoteId = new ShortText(message[Tag.QuoteID]);
        _cancel.Targets.Clear();
        var fault = CheckCount(tags.Count(Tag.Symbol));
        var entry = new EntryFields(message);
        for (var index = tags.IndexOf(Tag.Symbol); fault is null && index > 0 && index < tags.Length;)
        {
            entry.ReadEntry(index, Tag.Symbol);
            fault = AddTargets(entry, cancelType, _cancel.Targets);
            index = entry.End;
        }

        _cancel.Scope = ScopeOf(cancelType, _cancel.Targets);
        return fault;
    }

    /// <summary>The wording is CME's.</summary>
    private FixFault? CheckCount(int count) => count <= maxEntries
        ? null
        : Reject(FaultKind.Rejected, Tag.NoQuoteEntries,
            "Number of quote entries exceeds the maximum number authorized. "
            + $"Value specified {count} max authorized {maxEntries}");

    private static long CancelTypeOf(in FixMessage message) => message.Integer(Tag.QuoteCancelType) ?? 0;
}
