using System.Runtime.InteropServices;
using QuoteCert.Sbe.Mdp3;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>What listeners have been told about every instrument, and the messages that tell them more.</summary>
internal sealed class PublishedMarket(Exchange exchange, FeedDefinitions definitions, EventPacker packer)
{
    private readonly List<PublishedBook> _books =
        [.. exchange.Market.Instruments.Select(i => new PublishedBook(i, exchange.Settings.Feeds.Depth))];

    private readonly List<PublishedBook> _active = new(exchange.Market.Instruments.Count);
    private readonly List<PublishedBook> _resending = [];
    private readonly List<VolumeEntry> _volumes = [];
    private readonly List<LimitsEntry> _limits = [];
    private readonly BookEntry[] _entries = new BookEntry[PublishedBook.MaxEntries];
    private bool[] _isDefined = new bool[exchange.Market.Instruments.Count];
    private int _undefined = exchange.Market.Instruments.Count;
    private int _owedResends;

    /// <summary>The books with any activity since the channel was reset, oldest first.</summary>
    public IReadOnlyList<PublishedBook> Active => _active;

    /// <summary>Takes in a new instrument. It is defined when it is first introduced.</summary>
    public void Add(Instrument instrument)
    {
        _books.Add(new PublishedBook(instrument, exchange.Settings.Feeds.Depth));
        Array.Resize(ref _isDefined, _books.Count);
        _undefined++;
        definitions.Add(instrument);
    }

    /// <summary>The instrument's book, which the current event is about to update.</summary>
    public PublishedBook Touch(Instrument instrument)
    {
        var book = _books[instrument.Index];
        if (book.TransactTime == 0)
        {
            _active.Add(book);
        }

        book.TransactTime = packer.TransactTime;
        return book;
    }

    /// <summary>Adds to the current event whatever has changed in these books.</summary>
    public void WriteChanges(ReadOnlySpan<Instrument> instruments)
    {
        foreach (var instrument in instruments)
        {
            if (_books[instrument.Index].Update(exchange.View, _entries) is > 0 and var count)
            {
                Touch(instrument);
                packer.WriteBook(_entries.AsSpan(0, count));
            }
        }
    }

    /// <summary>
    /// Publishes, as events of their own, what must come before any news of these instruments. That lets a large
    /// market be defined, or resent after a reset, at a steady pace while trading goes on.
    /// </summary>
    public void Introduce(ReadOnlySpan<Instrument> instruments)
    {
        if (_undefined > 0)
        {
            Define(instruments);
        }

        if (_owedResends > 0)
        {
            Resend(instruments);
        }
    }

    /// <summary>Publishes a channel reset, and returns the instruments that listeners then need again.</summary>
    public List<Instrument> Reset()
    {
        packer.Begin(exchange.Now);
        packer.Write(
            new ChannelReset4 { TransactTime = packer.TransactTime },
            new ChannelReset4.Entry { ApplID = (short)exchange.Settings.Feeds.Channel });
        packer.End();

        _active.Clear();
        var owed = new List<Instrument>();
        foreach (var book in _books)
        {
            if (book.Reset())
            {
                owed.Add(book.Instrument);
            }
        }

        _owedResends = owed.Count;
        return owed;
    }

    private void Define(ReadOnlySpan<Instrument> instruments)
    {
        packer.Begin(exchange.Now);
        _limits.Clear();
        foreach (var instrument in instruments)
        {
            if (!_isDefined[instrument.Index])
            {
                _isDefined[instrument.Index] = true;
                _undefined--;
                definitions.Announce(instrument, packer);
                _limits.Add(_books[instrument.Index].Limits());
            }
        }

        packer.WriteLimits(CollectionsMarshal.AsSpan(_limits));
        packer.End();
    }

    private void Resend(ReadOnlySpan<Instrument> instruments)
    {
        packer.Begin(exchange.Now, MatchEvent.Resent);
        _resending.Clear();
        _volumes.Clear();
        foreach (var instrument in instruments)
        {
            if (_books[instrument.Index] is { IsOwedResend: true } book)
            {
                book.IsOwedResend = false;
                _owedResends--;
                _resending.Add(Touch(instrument));
                if (book.HasVolume)
                {
                    _volumes.Add(book.Volume());
                }
            }
        }

        packer.WriteVolumes(CollectionsMarshal.AsSpan(_volumes));
        foreach (var book in _resending)
        {
            packer.WriteBook(_entries.AsSpan(0, book.Resend(_entries)));
        }

        packer.End();
    }
}
