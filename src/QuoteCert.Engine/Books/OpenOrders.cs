namespace QuoteCert.Engine.Books;

/// <summary>One participant's open orders by either ID, and a pool of spent ones.</summary>
internal sealed class OpenOrders(ParticipantState owner)
{
    private readonly Dictionary<long, Order> _byOrderId = [];
    private readonly Dictionary<ShortText, Order> _byClientId = [];
    private readonly Stack<Order> _spent = [];

    public int Count => _byOrderId.Count;

    public Order? Find(long orderId) => _byOrderId.GetValueOrDefault(orderId);

    public Order? Find(in ShortText clientId) => _byClientId.GetValueOrDefault(clientId);

    public Order? Find(OrderChange change) =>
        change.OrderId != 0 ? Find(change.OrderId) : Find(change.OriginalClientOrderId);

    /// <summary>Oldest first.</summary>
    public List<Order> WithValidity() =>
        [.. _byOrderId.Values.Where(order => order.ValidUntil is not null).OrderBy(order => order.Resting.OrderId)];

    /// <summary>Oldest first, in one group or in all.</summary>
    public List<Order> In(InstrumentGroup? group) =>
    [
        .. _byOrderId.Values
            .Where(order => group is null || order.Book.Instrument.Group == group)
            .OrderBy(order => order.Resting.OrderId),
    ];

    public Order Open(Book book, long orderId, in ShortText clientId)
    {
        var order = _spent.TryPop(out var spent) ? spent : new Order(owner, book);
        order.Book = book;
        order.Resting.OrderId = orderId;
        order.Resting.ForgetFills();
        _byOrderId.Add(orderId, order);
        Name(order, clientId);
        return order;
    }

    public void Rename(Order order, in ShortText clientId)
    {
        _byClientId.Remove(order.ClientId);
        Name(order, clientId);
    }

    /// <summary>The order stays readable until the next one is opened.</summary>
    public void Retire(Order order)
    {
        _byOrderId.Remove(order.Resting.OrderId);
        _byClientId.Remove(order.ClientId);
        _spent.Push(order);
    }

    private void Name(Order order, in ShortText clientId)
    {
        order.ClientId = clientId;
        if (!clientId.IsEmpty)
        {
            _byClientId.Add(clientId, order);
        }
    }
}
