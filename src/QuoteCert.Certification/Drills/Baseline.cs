using QuoteCert.Certification.Harness;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>What a group lacks of the quotes that the client began with.</summary>
/// <param name="IsAbsent">Nothing at all rests there.</param>
internal sealed record Shortfall(InstrumentGroup Group, bool IsAbsent, string Text)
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

    private readonly Dictionary<InstrumentGroup, IReadOnlyList<QuoteEntry>> _start = [];

    // Net lots from fills of quotes during the drill, and the part of them that the client may not know of yet.
    private readonly Dictionary<Instrument, long> _positions = [];
    private readonly Dictionary<Instrument, long> _unknown = [];
    private DeliveryMark? _latestFill;

    // The largest size sent on each side since the client learnt of its latest position.
    private readonly Dictionary<(Instrument Option, Side Side), int> _sent = [];

    // Options that the client may give up whole, because they have traded or been rejected.
    private readonly HashSet<Instrument> _optional = [];

    public bool HasTraded => _latestFill is not null;

    public void MakeOptional(Instrument option) => _optional.Add(option);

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

        foreach (var (side, size) in _sent.ToList())
        {
            _sent[side] = Math.Min(size, QuoteOf(side.Option)?[side.Side]?.Size ?? 0);
        }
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
            case Replayed replay when participant.Fills.All.Any(fill => fill.IsAmong(replay.From, replay.To)):
                _sent.Clear();
                _latestFill = inFlight.Mark();
                break;
            case AnsweredQuote answered when _latestFill is { IsKnown: true }:
                NoteSizes(answered.Quote);
                break;
        }
    }

    /// <summary>Null if the group's quotes are back.</summary>
    public Shortfall? ShortfallIn(InstrumentGroup group)
    {
        var (start, resting) = (_start.GetValueOrDefault(group, []), Resting(group));
        return resting.Count == 0 ? new Shortfall(group, IsAbsent: true, $"0 of {start.Count} quotes resting")
            : (Compare(group, Side.Buy, start, resting) ?? Compare(group, Side.Sell, start, resting)) is { } text
                ? new Shortfall(group, IsAbsent: false, text)
                : null;
    }

    private static int Sign(Side side) => side == Side.Buy ? 1 : -1;

    private IReadOnlyList<QuoteEntry> Resting(InstrumentGroup group) =>
        participant.Exchange.View.QuotesOf(participant.Participant, group);

    private QuoteEntry? QuoteOf(Instrument option) =>
        participant.Exchange.View.QuoteOf(participant.Participant, option);

    private string? Compare(
        InstrumentGroup group, Side side, IReadOnlyList<QuoteEntry> start, IReadOnlyList<QuoteEntry> resting)
    {
        // A limit may be on an option that has traded, on the group's lots or delta, or on all lots.
        var held = _positions.Where(position => position.Key.Group == group).ToList();
        var delta = Sign(side) * held.Sum(position => position.Value * position.Key.Delta);
        var addsLots = Sign(side) * held.Sum(position => position.Value) > 0
            || Sign(side) * _positions.Values.Sum() > 0;

        int Owed(Instrument option, int size) =>
            _optional.Contains(option) && QuoteOf(option) is null ? 0
            : !addsLots && delta * option.Delta <= 0 && !_positions.ContainsKey(option) ? size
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
        var (option, change) = (fill.Instrument, Sign(fill.Order.Side) * lots);
        _positions[option] = _positions.GetValueOrDefault(option) + change;
        if ((_unknown[option] = _unknown.GetValueOrDefault(option) + change) == 0)
        {
            _unknown.Remove(option);
        }

        _optional.Add(option);
        _latestFill = inFlight.Mark();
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
            foreach (var side in (ReadOnlySpan<Side>)[Side.Buy, Side.Sell])
            {
                if (entry.Instrument is { } option && entry[side] is { } sent)
                {
                    _sent[(option, side)] = Math.Max(sent.Size, _sent.GetValueOrDefault((option, side)));
                }
            }
        }
    }
}
