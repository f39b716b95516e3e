using QuoteCert.Certification.State;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Harness;

/// <summary>Follows a participant's positions and quotes at the venue, while its system's state is read.</summary>
internal sealed class VenueWatch : EngineListener, IDisposable
{
    private readonly VenueParticipant _owner;
    private readonly SessionObserver _observer;
    private TimeSpan? _replayedAt;

    private VenueWatch(VenueParticipant owner, SessionObserver observer)
    {
        (_owner, _observer, WasLoggedOn) = (owner, observer, owner.IsLoggedOn);
        Positions = new(owner.Positions());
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

    public override void OnFill(in Fill fill) => NotePosition(fill.Instrument);

    public override void OnFillBusted(in FillBusted bust) => NotePosition(bust.Fill.Instrument);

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

    private void NotePosition(Instrument instrument) => Positions.VenueHas(
        InstrumentKey.Of(instrument),
        _owner.Exchange.View.PositionsOf(_owner.Participant).GetValueOrDefault(instrument));

    private void Follow(Inbound<object> inbound)
    {
        WasLoggedOn &= inbound.What is not LinkEnded;
        _replayedAt = inbound.What is Replayed ? _owner.Exchange.Elapsed : _replayedAt;
    }
}
