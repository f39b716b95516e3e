using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Journal.Recovery;

/// <summary>
/// The engine trusts its books, and would match for ever against an order that cannot be filled or removed. So a
/// checkpoint must make sense as well as pass its checksum.
/// </summary>
internal static class CheckpointCheck
{
    /// <exception cref="InvalidDataException">The state contradicts itself.</exception>
    public static void Verify(EngineState state)
    {
        Require(AreDistinct(state.Participants, participant => participant.Name), "a session twice");
        var orderIds = new HashSet<long>();
        var places = new HashSet<(int SecurityId, long TimePriority)>();
        foreach (var participant in state.Participants)
        {
            var quoted = participant.Groups.SelectMany(saved => saved.Quotes).Select(quote => quote.SecurityId);
            Require(AreDistinct(participant.Groups, saved => saved.Group), "a group twice for one session");
            Require(AreDistinct([.. quoted], id => id), "two quotes of one session on an option");
            foreach (var (securityId, order) in participant.Resting())
            {
                Require(order is { Size: > 0, Leaves: > 0, Filled: >= 0 }, "an order with nothing left to trade");
                Require(order.Price > Price.Zero && order.Price <= Price.Max, "a price that no order can have");
                Require(order.TopAllowance >= 0, "a negative allowance");
                Require(orderIds.Add(order.OrderId), "an order ID twice");
                Require(order.TimePriority is > 0 and < long.MaxValue / 2, "an order with no place in its queue");
                Require(places.Add((securityId, order.TimePriority)), "two orders in one place");
            }
        }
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
