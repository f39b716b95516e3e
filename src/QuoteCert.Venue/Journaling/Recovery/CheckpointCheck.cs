using QuoteCert.Engine;

namespace QuoteCert.Venue.Journaling;

/// <summary>
/// The engine trusts its books, and would match for ever against an order that cannot be filled or removed. So a
/// checkpoint must make sense as well as pass its checksum.
/// </summary>
internal static class CheckpointCheck
{
    /// <exception cref="InvalidDataException">The books and their orders disagree.</exception>
    public static void Verify(EngineState state)
    {
        var unqueued = new Dictionary<long, (int SecurityId, SavedResting Order)>();
        foreach (var participant in state.Participants)
        {
            var quotes = participant.Sheets.SelectMany(sheet => sheet.Quotes).ToList();
            var sides = quotes.SelectMany(q => q.Sides.Select(side => (q.SecurityId, Order: side))).ToList();
            Require(AreDistinct(participant.Sheets, sheet => sheet.Group), "a group twice for one session");
            Require(AreDistinct(quotes, quote => quote.SecurityId), "two quotes of one session on an option");
            Require(AreDistinct(sides, side => (side.SecurityId, side.Order.Side)), "a quote with a side twice");
            foreach (var (securityId, order) in sides.Concat(participant.Orders.Select(o => (o.SecurityId, o.Resting))))
            {
                Require(order is { Size: > 0, Leaves: > 0, Filled: >= 0 }, "an order with nothing left to trade");
                Require(unqueued.TryAdd(order.OrderId, (securityId, order)), "an order ID twice");
            }
        }

        Require(AreDistinct(state.Participants, participant => participant.Name), "a session twice");
        Require(AreDistinct(state.Books, side => (side.SecurityId, side.Side)), "a book twice");
        foreach (var side in state.Books)
        {
            Require(side.TopAllowance >= 0, "a negative allowance");
            Price? better = null;
            foreach (var orderId in side.Queue)
            {
                Require(
                    unqueued.Remove(orderId, out var found)
                    && (found.SecurityId, found.Order.Side) == (side.SecurityId, side.Side),
                    "an order in the wrong book");
                var price = found.Order.Price;
                Require(!(side.Side == Side.Buy ? price > better : price < better), "a book out of order");
                better = price;
            }
        }

        Require(unqueued.Count == 0, "an order that is in no book");
    }

    private static bool AreDistinct<T, TKey>(IReadOnlyCollection<T> items, Func<T, TKey> key) =>
        items.DistinctBy(key).Count() == items.Count;

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidDataException($"a checkpoint has {otherwise}");
        }
    }
}
