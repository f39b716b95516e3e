using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Engine.Books;

/// <summary>
/// The IDs of one participant's latest requests, so that one which is sent again can be told from a new one. Quotes
/// are kept apart, or a stream of them would soon push out every order.
/// </summary>
internal sealed class RecentRequests
{
    private readonly Ring _orders = new(RequestMemory.Orders);
    private readonly Ring _quotes = new(RequestMemory.Quotes);

    public void Remember(ClientCommand request) => RingOf(request).Add(FingerprintOf(request));

    public Recall RecallOf(ClientCommand request) =>
        RingOf(request).Contains(FingerprintOf(request)) ? Recall.Seen
        : RingOf(request).IsFull ? Recall.Uncertain
        : Recall.New;

    public SavedRequests Save() => new(_orders.OldestFirst(), _quotes.OldestFirst());

    public void Load(SavedRequests saved)
    {
        _orders.AddRange(saved.Orders);
        _quotes.AddRange(saved.Quotes);
    }

    /// <summary>64-bit FNV-1a of the request's kind and ID. Checkpoints hold these, so it may never change.</summary>
    private static ulong FingerprintOf(ClientCommand request)
    {
        var (kind, id) = request switch
        {
            MassQuote quote => ('i', quote.QuoteId),
            QuoteCancel cancel => ('Z', cancel.QuoteId),
            RequestForQuote asked => ('R', asked.RequestId),
            NewOrder order => ('D', order.ClientOrderId),
            CancelOrder cancel => ('F', cancel.ClientOrderId),
            ReplaceOrder replace => ('G', replace.ClientOrderId),
            _ => throw new ArgumentException($"{request.GetType().Name} has no ID.", nameof(request)),
        };
        const ulong Basis = 0xCBF2_9CE4_8422_2325, Prime = 0x100_0000_01B3;
        var hash = unchecked((Basis ^ kind) * Prime);
        foreach (var character in id.Bytes)
        {
            hash = unchecked((hash ^ character) * Prime);
        }

        return hash;
    }

    private Ring RingOf(ClientCommand request) => request is MassQuote or QuoteCancel ? _quotes : _orders;

    /// <summary>It has no index, since it is searched only for a message flagged as a possible resend.</summary>
    private sealed class Ring(int capacity)
    {
        private ulong[] _items = [];
        private int _next;

        public bool IsFull { get; private set; }

        public void Add(ulong item)
        {
            // Most sessions never send one kind or the other, so the room is taken on first use.
            _items = _items.Length == 0 ? new ulong[capacity] : _items;
            _items[_next++] = item;
            if (_next == capacity)
            {
                (_next, IsFull) = (0, true);
            }
        }

        public void AddRange(IEnumerable<ulong> items)
        {
            foreach (var item in items)
            {
                Add(item);
            }
        }

        public bool Contains(ulong item) => _items.AsSpan(0, IsFull ? capacity : _next).Contains(item);

        public ulong[] OldestFirst() => [.. IsFull ? _items.AsSpan(_next) : [], .. _items.AsSpan(0, _next)];
    }
}
