using QuoteCert.Certification.Harness;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>What is missing, from the surest sign of a fault to the likeliest to be a policy.</summary>
internal enum Lack
{
    SidesOrSize,
    Options,
    Everything,
}

/// <summary>What a group lacks of the quotes that the client began with.</summary>
internal sealed record Shortfall(InstrumentGroup Group, Lack Lack, string Text)
{
    public override string ToString() => $"{Text} in group {Group}";
}

/// <summary>
/// The sides and sizes that the client quoted at the start of the drill, which it owes after each event. A side that
/// would add to its position may be held back by a limit. It is owed only at the size that the client has sent since
/// it learnt of that position.
/// </summary>
internal sealed class Baseline(VenueParticipant participant, InFlightTracker inFlight)
{
    // A quoter may drop a few strikes, or cut its size, at any time for reasons of its own.
    private const double EnoughSides = 0.8;
    private const double EnoughSize = 0.25;

    private static readonly Side[] Sides = [Side.Buy, Side.Sell];

    private readonly Dictionary<InstrumentGroup, IReadOnlyList<QuoteEntry>> _start = [];

    // Net lots from fills of quotes during the drill, and the part of them that the client may not know of yet.
    private readonly Dictionary<Instrument, long> _positions = [];
    private readonly Dictionary<Instrument, long> _unknown = [];
    private DeliveryMark? _latestFill;
    private DeliveryMark? _reviewedFill;

    // The largest size sent on each side since the client learnt of its latest position.
    private readonly Dictionary<(Instrument Option, Side Side), int> _sent = [];

    // Options that have traded or been rejected. The client may give them up, until it knowingly quotes them again.
    private readonly Dictionary<Instrument, DeliveryMark> _optional = [];

    public bool HasTraded => _latestFill is not null;

    /// <summary>Some option that has traded is no longer quoted.</summary>
    public bool HasLeftATradedOption => _positions.Keys.Any(MayGiveUp);

    /// <summary>A fill on this side would take the client's net lots further from flat.</summary>
    public bool AddsToPosition(Side side) => side.Sign() * _positions.Values.Sum() > 0;

    public void MakeOptional(Instrument option) => _optional[option] = inFlight.Mark();

    /// <summary>Call this before each test. A client may add to its chain, and may have reached a limit.</summary>
    public void Review()
    {
        foreach (var group in participant.Participant.QuotableGroups)
        {
            if (Resting(group) is var resting && resting.Count > (_start.GetValueOrDefault(group)?.Count ?? 0))
            {
                _start[group] = resting;
            }
        }

        // A limit takes hold after a fill. It does not explain a side that shrinks while the position stands still.
        foreach (var (side, size) in _reviewedFill == _latestFill ? [] : _sent.ToList())
        {
            _sent[side] = Math.Min(size, QuoteOf(side.Option)?[side.Side]?.Size ?? 0);
        }

        _reviewedFill = _unknown.Count == 0 ? _latestFill : _reviewedFill;
    }

    /// <summary>Takes what rests now as the start, so that one shortfall is reported once.</summary>
    public void Accept(InstrumentGroup group) => _start[group] = Resting(group);

    public void Follow(object happened)
    {
        switch (happened)
        {
            case Fill { Order.IsQuote: true } fill:
                Book(fill, fill.Size);
                break;
            case FillBusted { Fill: { Order.IsQuote: true } fill }:
                Book(fill, -fill.Size);
                break;

            // A client can answer a probe before it has recovered a lost fill, so it learns of that one only now.
            case Replayed replay:
                foreach (var fill in participant.Fills.All.Where(fill => fill.IsAmong(replay.From, replay.To)))
                {
                    _sent.Clear();
                    MakeOptional(fill.Instrument);
                    _latestFill = inFlight.Mark();
                }

                break;
            case AnsweredQuote answered:
                NoteOptions(answered.Quote);
                if (_latestFill is { IsKnown: true })
                {
                    NoteSizes(answered.Quote);
                }

                break;
        }
    }

    /// <summary>Null if the group's quotes are back.</summary>
    public Shortfall? ShortfallIn(InstrumentGroup group)
    {
        var (start, resting) = (_start.GetValueOrDefault(group, []), Resting(group));
        var mayBeHeld = LimitsIn(group);
        var options = OptionsOwed(start, mayBeHeld);
        var ofSides = Sides.Select(side => Compare(side, start, resting, mayBeHeld)).OfType<string>();
        return resting.Count == 0 ? new(group, Lack.Everything, $"0 of {start.Count} quotes resting")
            : resting.Count < options * EnoughSides
                ? new(group, Lack.Options, $"{resting.Count} of {options} quotes resting")
            : ofSides.FirstOrDefault() is { } text ? new(group, Lack.SidesOrSize, text)
            : null;
    }

    private bool MayGiveUp(Instrument option) => _optional.ContainsKey(option) && QuoteOf(option) is null;

    private IReadOnlyList<QuoteEntry> Resting(InstrumentGroup group) =>
        participant.Exchange.View.QuotesOf(participant.Participant, group);

    private QuoteEntry? QuoteOf(Instrument option) =>
        participant.Exchange.View.QuoteOf(participant.Participant, option);

    /// <summary>Tells which sides a limit on the group's lots or delta, or on all lots, may hold back.</summary>
    private Func<Instrument, Side, bool> LimitsIn(InstrumentGroup group)
    {
        var held = _positions.Where(position => position.Key.Group == group).ToList();
        var lots = held.Sum(position => position.Value);
        var delta = held.Sum(position => position.Value * position.Key.Delta);
        var addsLots = Sides.Where(side => side.Sign() * lots > 0 || AddsToPosition(side)).ToList();
        return (option, side) => addsLots.Contains(side) || side.Sign() * delta * option.Delta > 0;
    }

    /// <summary>
    /// One limit leaves a side of each two-sided quote. Two may leave neither, but then of every such option alike.
    /// </summary>
    private int OptionsOwed(IReadOnlyList<QuoteEntry> start, Func<Instrument, Side, bool> mayBeHeld)
    {
        var kept = start.Where(quote => !MayGiveUp(quote.Instrument!)).ToList();
        var held = kept.FindAll(quote => Sides.All(side => quote[side] is null || mayBeHeld(quote.Instrument!, side)));
        var twoSided = held.FindAll(quote => quote is { Bid: not null, Offer: not null });
        var isAnyQuoted = twoSided.Exists(quote => QuoteOf(quote.Instrument!) is not null);
        return kept.Count - held.Count + (isAnyQuoted ? twoSided.Count : 0);
    }

    private string? Compare(
        Side side,
        IReadOnlyList<QuoteEntry> start,
        IReadOnlyList<QuoteEntry> resting,
        Func<Instrument, Side, bool> mayBeHeld)
    {
        // An option that has traded may have a limit of its own.
        int Owed(Instrument option, int size) =>
            MayGiveUp(option) ? 0
            : !mayBeHeld(option, side) && !_positions.ContainsKey(option) ? size
            : _unknown.Count == 0 ? Math.Min(size, _sent.GetValueOrDefault((option, side)))
            : 0;

        var owed = start.Select(quote => Owed(quote.Instrument!, quote[side]?.Size ?? 0)).Where(IsLive).ToList();
        var sizes = resting.Select(quote => quote[side]?.Size ?? 0).Where(IsLive).ToList();
        var (name, lots, owedLots) =
            (side == Side.Buy ? "bids" : "offers", sizes.Sum(size => (long)size), owed.Sum(size => (long)size));
        return sizes.Count < owed.Count * EnoughSides ? $"{sizes.Count} of {owed.Count} {name} resting"
            : lots < owedLots * EnoughSize ? $"{name} for {lots:N0} of {owedLots:N0} lots resting"
            : null;

        static bool IsLive(int size) => size > 0;
    }

    private void Book(Fill fill, long lots)
    {
        var (option, change) = (fill.Instrument, fill.Order.Side.Sign() * lots);
        _positions[option] = _positions.GetValueOrDefault(option) + change;
        if ((_unknown[option] = _unknown.GetValueOrDefault(option) + change) == 0)
        {
            _unknown.Remove(option);
        }

        MakeOptional(option);
        _latestFill = inFlight.Mark();
    }

    private void NoteOptions(MassQuote quote)
    {
        foreach (var entry in quote.Entries)
        {
            if (entry is { Instrument: { } option } and ({ Bid.Size: > 0 } or { Offer.Size: > 0 })
                && _optional.GetValueOrDefault(option) is { IsKnown: true })
            {
                _optional.Remove(option);
            }
        }
    }

    private void NoteSizes(MassQuote quote)
    {
        if (_unknown.Count > 0)
        {
            _unknown.Clear();
            _sent.Clear();
        }

        foreach (var entry in quote.Entries)
        {
            foreach (var side in Sides)
            {
                if (entry.Instrument is { } option && entry[side] is { } sent)
                {
                    _sent[(option, side)] = Math.Max(sent.Size, _sent.GetValueOrDefault((option, side)));
                }
            }
        }
    }
}
