using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Drills;

/// <summary>
/// Warns of quoting that the venue accepts, but that points to a system out of control. It keeps a few numbers for each
/// option quoted, and does a fixed amount of work for each entry.
/// </summary>
internal sealed class ConductChecks(VenueParticipant participant, DrillLog log)
{
    // Prices and sizes that only jitter do not rise this many times without a fall.
    private const int Rises = 8;
    private const int SpreadFactor = 2;
    private const int SizeFactor = 4;

    private const int Flickers = 5;
    private const int TicksThroughValue = 20;

    // Requotes are judged in batches of messages.
    private const int Batch = 20;
    private const int NeedlessInABatch = 18;

    private static readonly TimeSpan ShortLife = TimeSpan.FromSeconds(1);

    // A slow refresh of quotes that have not changed does no harm.
    private static readonly TimeSpan QuickBatch = TimeSpan.FromSeconds(10);

    private readonly Dictionary<Instrument, OptionState> _options = [];
    private (TimeSpan Start, int Messages, int Needless) _batch;

    private TimeSpan Now => participant.Exchange.Elapsed;

    public void Follow(Outbound<IParticipantEvent> report, Request? cause)
    {
        switch (report.What, cause?.Command)
        {
            case (QuoteAck { Reason: null } ack, MassQuote quote):
                Judge(quote, ack.Rejected.Span, cause!.Message);
                break;
            case (CancelAck { Cause: not null, Group: { } group }, _):
                foreach (var option in group.Instruments)
                {
                    _options.GetValueOrDefault(option)?.Forget();
                }

                break;
            case (CancelAck { Cancelled: > 0 } ack, QuoteCancel cancel):
                var options = cancel.Scope == CancelScope.Instrument
                    ? cancel.Targets.Select(target => target.Instrument).OfType<Instrument>()
                    : _options.Keys.Where(option => ack.Group is null || option.Group == ack.Group);
                JudgeCancel(options, cause!.Message);
                break;
            case (Fill fill, _):
                _options.GetValueOrDefault(fill.Instrument)?.Forget();
                break;
        }
    }

    private static string Name(Side side) => side == Side.Buy ? "bid" : "offer";

    private void Judge(MassQuote quote, ReadOnlySpan<RejectedEntry> rejected, WireMessage? message)
    {
        var hasChanged = !rejected.IsEmpty;
        for (var index = 0; index < quote.Entries.Count; index++)
        {
            var isRejected = !rejected.IsEmpty && rejected[0].Index == index;
            rejected = isRejected ? rejected[1..] : rejected;
            if (quote.Entries[index] is not { Instrument: { } option } entry)
            {
                continue;
            }

            if (isRejected)
            {
                _options.GetValueOrDefault(option)?.Forget();
            }
            else
            {
                hasChanged |= Judge(option, entry, message);
            }
        }

        CountRequote(hasChanged, message);
    }

    private void CountRequote(bool hasChanged, WireMessage? message)
    {
        var (start, messages, needless) =
            (_batch.Messages == 0 ? Now : _batch.Start, _batch.Messages + 1, _batch.Needless + (hasChanged ? 0 : 1));
        _batch = messages < Batch ? (start, messages, needless) : default;
        if (messages == Batch && needless >= NeedlessInABatch && Now - start < QuickBatch)
        {
            Warn(FindingKind.NeedlessRequote, $"{needless} of {Batch} messages that changed nothing", message);
        }
    }

    /// <summary>Returns whether the entry changed the quote.</summary>
    private bool Judge(Instrument option, QuoteEntry entry, WireMessage? message)
    {
        if (!_options.TryGetValue(option, out var state))
        {
            _options[option] = state = new OptionState();
        }

        // An entry with no side cancels both.
        var (bid, offer) = entry is { Bid: null, Offer: null } ? (default(QuoteSide), default(QuoteSide))
            : (entry.Bid ?? state.Bid.Resting, entry.Offer ?? state.Offer.Resting);
        var hasChanged = Move(option, Side.Buy, state.Bid, bid, message);
        hasChanged |= Move(option, Side.Sell, state.Offer, offer, message);
        if (bid.Size > 0 && offer.Size > 0 && state.Spread.RunsAway((offer.Price - bid.Price).Nanos, SpreadFactor))
        {
            var (from, to) = (new Price(state.Spread.From), offer.Price - bid.Price);
            Warn(FindingKind.WideningSpread, $"one on {option} that widened step by step from {from} to {to}", message);
        }

        return hasChanged;
    }

    private void JudgeCancel(IEnumerable<Instrument> options, WireMessage? message)
    {
        foreach (var option in options)
        {
            if (_options.TryGetValue(option, out var state))
            {
                var left = participant.Exchange.View.QuoteOf(participant.Participant, option);
                Move(option, Side.Buy, state.Bid, left?.Bid is null ? default : state.Bid.Resting, message);
                Move(option, Side.Sell, state.Offer, left?.Offer is null ? default : state.Offer.Resting, message);
            }
        }
    }

    /// <summary>Returns whether the side changed.</summary>
    private bool Move(Instrument option, Side side, SideState state, QuoteSide sent, WireMessage? message)
    {
        var before = state.Resting;
        state.Resting = sent.Size > 0 ? sent : default;
        if (state.Resting == before)
        {
            return false;
        }

        if (sent.Size <= 0)
        {
            state.ShortLives = Now - state.EnteredAt < ShortLife ? state.ShortLives + 1 : 0;
            if (state.ShortLives >= Flickers)
            {
                var actual = $"the {Name(side)} on {option} pulled within a second, {Flickers} times in a row";
                Warn(FindingKind.FlickeringQuotes, actual, message);
            }

            return true;
        }

        state.EnteredAt = before.Size == 0 ? Now : state.EnteredAt;
        if (state.Size.RunsAway(sent.Size, SizeFactor))
        {
            var actual = $"the {Name(side)} on {option} growing step by step from {state.Size.From} to {sent.Size}";
            Warn(FindingKind.RunawaySize, actual, message);
        }

        var value = option.ReferencePrice;
        var through = side == Side.Buy ? sent.Price - value : value - sent.Price;
        if (value > Price.Zero && through > option.Ticks.TickAt(value) * TicksThroughValue)
        {
            var actual = $"the {Name(side)} on {option} at {sent.Price}, with its value at {value}";
            Warn(FindingKind.ThroughValue, actual, message);
        }

        return true;
    }

    private void Warn(FindingKind kind, string actual, WireMessage? message) =>
        log.Raise(log.Habits, kind, actual, message);

    /// <summary>The rises of a value since it last fell.</summary>
    private sealed class Trend
    {
        private long _latest = long.MaxValue;
        private int _rises;

        public long From { get; private set; }

        /// <summary>Takes the next value, and returns whether it is a rise too many.</summary>
        public bool RunsAway(long value, int factor)
        {
            var hasRisen = value > _latest;
            (From, _rises) = value < _latest ? (value, 0) : (From, _rises + (hasRisen ? 1 : 0));
            _latest = value;
            return hasRisen && _rises >= Rises && value / factor >= From;
        }
    }

    private sealed class SideState
    {
        /// <summary>As the client last sent it. The size is zero once it has gone.</summary>
        public QuoteSide Resting { get; set; }

        public TimeSpan EnteredAt { get; set; }

        /// <summary>How many times in a row the client has pulled it soon after entering it.</summary>
        public int ShortLives { get; set; }

        public Trend Size { get; } = new();
    }

    private sealed class OptionState
    {
        public SideState Bid { get; } = new();

        public SideState Offer { get; } = new();

        public Trend Spread { get; } = new();

        /// <summary>The venue has changed the quote, so the client has cause to send it again or to pull it.</summary>
        public void Forget() =>
            (Bid.Resting, Bid.ShortLives, Offer.Resting, Offer.ShortLives) = (default, 0, default, 0);
    }
}
