using QuoteCert.Certification.State;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Harness;

/// <summary>Follows a participant's positions and quotes at the venue, while its system's state is read.</summary>
internal sealed class VenueWatch : EngineListener, IDisposable
{
    private readonly VenueParticipant _owner;
    private readonly SessionObserver _observer;
    private readonly Dictionary<InstrumentKey, long> _positions;
    private TimeSpan? _replayedAt;

    private VenueWatch(VenueParticipant owner, SessionObserver observer)
    {
        (_owner, _observer, _positions, WasLoggedOn) = (owner, observer, owner.Positions(), owner.IsLoggedOn);
        Positions = new(_positions);
        Quotes = new(owner.Quotes());
    }

    public RunningComparison<InstrumentKey> Positions { get; }

    public RunningComparison<(InstrumentKey Instrument, Side Side)> Quotes { get; }

    public bool Differs => Positions.Differences.Any() || Quotes.Differences.Any();

    /// <summary>All the time.</summary>
    public bool WasLoggedOn { get; private set; }

    public static VenueWatch Start(VenueParticipant owner, SessionObserver observer)
    {
        var watch = new VenueWatch(owner, observer);
        owner.Exchange.Subscribe(watch);
        observer.Happened += watch.Follow;
        return watch;
    }

    /// <summary>A system that is still recovering lost messages has its grace from the last of them.</summary>
    public TimeSpan QuietSince(TimeSpan began) => _replayedAt ?? began;

    public override void OnFill(in Fill fill) => Book(fill, fill.Size);

    public override void OnFillBusted(in FillBusted bust) => Book(bust.Fill, -bust.Fill.Size);

    public override void OnCommandDone(ReadOnlySpan<Instrument> changedBooks)
    {
        foreach (var instrument in changedBooks)
        {
            var quote = _owner.Exchange.View.QuoteOf(_owner.Participant, instrument);
            Quotes.VenueHas((InstrumentKey.Of(instrument), Side.Buy), quote?.Bid?.Size ?? 0);
            Quotes.VenueHas((InstrumentKey.Of(instrument), Side.Sell), quote?.Offer?.Size ?? 0);
        }
    }

    public void Dispose()
    {
        _owner.Exchange.Unsubscribe(this);
        _observer.Happened -= Follow;
    }

    private void Book(in Fill fill, int lots)
    {
        if (fill.Participant == _owner.Participant)
        {
            var key = InstrumentKey.Of(fill.Instrument);
            _positions[key] = _positions.GetValueOrDefault(key) + (fill.Order.Side == Side.Buy ? lots : -lots);
            Positions.VenueHas(key, _positions[key]);
        }
    }

    private void Follow(Inbound<object> inbound)
    {
        WasLoggedOn &= inbound.What is not LinkEnded;
        _replayedAt = inbound.What is Replayed ? _owner.Exchange.Elapsed : _replayedAt;
    }
}
