using System.Runtime.CompilerServices;
using QuoteCert.Sbe;
using QuoteCert.Sbe.Layouts;
using QuoteCert.Sbe.Mdp3;
using BookRefresh = QuoteCert.Sbe.Mdp3.MDIncrementalRefreshBook46;
using TradeSummary = QuoteCert.Sbe.Mdp3.MDIncrementalRefreshTradeSummary48;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>Writes the messages of one event after another, cut to fit packets, and sets their indicators.</summary>
internal sealed class EventPacker(PacketQueue outbox)
{
    private const int IndicatorTag = 5799;

    private readonly byte[] _scratch = new byte[Packet.MaxBodyLength];
    private readonly BookEntry[] _books = new BookEntry[Fit<BookRefresh, BookEntry>(Packet.MaxBodyLength)];
    private int _bookCount;
    private int _bookCapacity;
    private Refresh _refresh;

    // The indicator of the event's latest message. Only what comes next shows which kinds it was the last of.
    private Memory<byte> _indicator;

    public ulong TransactTime => _refresh.TransactTime;

    public void Begin(Timestamp time, MatchEvent onEveryMessage = MatchEvent.None) =>
        _refresh = new Refresh { TransactTime = (ulong)time.UnixNanos, MatchEventIndicator = onEveryMessage };

    public void Write<T, TEntry>(in T root, params ReadOnlySpan<TEntry> entries)
        where T : unmanaged
        where TEntry : unmanaged => Add<T>(Packet.Begin(_scratch, root).With(entries).End());

    public void Write(in SecurityStatus30 status) => Add<SecurityStatus30>(Packet.Begin(_scratch, status).End());

    /// <summary>Futures and options have their indicator in the same place.</summary>
    public void WriteDefinition(FeedDefinitions definitions, int position) =>
        Add<MDInstrumentDefinitionOption55>(definitions.Write(_scratch, position, replay: null));

    /// <summary>Every price entry comes before any order entry, however many messages that takes.</summary>
    public void WriteTrades(ReadOnlySpan<TradeEntry> trades, ReadOnlySpan<TradeOrder> orders)
    {
        var root = new TradeSummary { Refresh = _refresh };
        while (!trades.IsEmpty || !orders.IsEmpty)
        {
            // A summary is cut only if no packet could hold it, so each part may have a whole packet.
            var someTrades = Take(ref trades, Fit<TradeSummary, TradeEntry>(Packet.MaxBodyLength));
            var room = Packet.MaxBodyLength - (someTrades.Length * Unsafe.SizeOf<TradeEntry>());
            var someOrders = Take(ref orders, trades.IsEmpty ? Fit<TradeSummary, TradeOrder>(room) : 0);
            Add<TradeSummary>(Packet.Begin(_scratch, root).With(someTrades).With(someOrders).End());
            Mark(trades.IsEmpty && orders.IsEmpty ? MatchEvent.LastTrade : MatchEvent.None);
        }
    }

    public void WriteVolumes(ReadOnlySpan<VolumeEntry> volumes) =>
        WriteAll(new MDIncrementalRefreshVolume37 { Refresh = _refresh }, volumes, MatchEvent.LastVolume);

    public void WriteLimits(ReadOnlySpan<LimitsEntry> limits) =>
        WriteAll(new MDIncrementalRefreshLimitsBanding50 { Refresh = _refresh }, limits, MatchEvent.LastStatistics);

    /// <summary>One book's entries stay in one message, so that every book is valid at the end of each.</summary>
    public void WriteBook(ReadOnlySpan<BookEntry> entries)
    {
        if (_bookCount + entries.Length > _bookCapacity)
        {
            WriteHeldBooks();
            var here = Fit<BookRefresh, BookEntry>(outbox.Room);
            _bookCapacity = here >= entries.Length ? here : _books.Length;
        }

        entries.CopyTo(_books.AsSpan(_bookCount));
        _bookCount += entries.Length;
    }

    /// <summary>Marks the event's last message. An event that had none leaves no trace.</summary>
    public void End()
    {
        EndBooks();
        Mark(MatchEvent.EndOfEvent);
        _indicator = default;
    }

    /// <summary>The other way that CME closes an event, and its usual one after a trade.</summary>
    public void EndWithEmptyBook()
    {
        EndBooks();
        Write<BookRefresh, BookEntry>(new() { Refresh = _refresh });
        End();
    }

    private static int Fit<T, TEntry>(int room)
        where T : unmanaged
        where TEntry : unmanaged => (room - Template<T>.BareLength) / Unsafe.SizeOf<TEntry>();

    private static ReadOnlySpan<T> Take<T>(scoped ref ReadOnlySpan<T> items, int most)
    {
        var taken = items[..Math.Min(most, items.Length)];
        items = items[taken.Length..];
        return taken;
    }

    private void WriteAll<T, TEntry>(in T root, ReadOnlySpan<TEntry> entries, MatchEvent last)
        where T : unmanaged
        where TEntry : unmanaged
    {
        while (!entries.IsEmpty)
        {
            Write(root, Take(ref entries, Fit<T, TEntry>(Packet.MaxBodyLength)));
            Mark(entries.IsEmpty ? last : MatchEvent.None);
        }
    }

    private void EndBooks()
    {
        if (_bookCount > 0)
        {
            WriteHeldBooks();
            Mark(MatchEvent.LastBook);
        }
    }

    private void WriteHeldBooks()
    {
        if (_bookCount > 0)
        {
            Write<BookRefresh, BookEntry>(new() { Refresh = _refresh }, _books.AsSpan(0, _bookCount));
            (_bookCount, _bookCapacity) = (0, 0);
        }
    }

    private void Add<T>(ReadOnlySpan<byte> message)
        where T : unmanaged => _indicator = outbox.Add(message).Slice(Template<T>.IndicatorOffset, 1);

    private void Mark(MatchEvent flags)
    {
        if (!_indicator.IsEmpty)
        {
            _indicator.Span[0] |= (byte)flags;
        }
    }

    private static class Template<T>
        where T : unmanaged
    {
        public static readonly int BareLength = Packet.BareLength<T>();

        public static readonly int IndicatorOffset =
            Packet.SizeLength + SbeHeader.Length + MessageLayout.Of<T>().Find(IndicatorTag)!.Offset;
    }
}
