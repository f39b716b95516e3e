using System.Globalization;
using QuoteCert.Venue.Tests.Fix;

namespace QuoteCert.Drill.Tests;

/// <summary>How a <see cref="ScriptedQuoter"/> behaves. The default is sound. Times are in milliseconds.</summary>
internal sealed record Manner
{
    /// <summary>Between refreshes. Null quotes only when something has happened.</summary>
    public int? Every { get; init; } = 100;

    public int MessagesInARefresh { get; init; } = 1;

    /// <summary>How late its session layer reads the socket.</summary>
    public int ReadsAfter { get; init; }

    /// <summary>How long its application takes to hear of what the session layer has read.</summary>
    public int ActsAfter { get; init; }

    /// <summary>How long it holds off when it is rejected.</summary>
    public int BacksOffFor { get; init; } = 1_000;

    public int Lots { get; init; } = 20;

    public int HalfSpreadTicks { get; init; } = 2;

    public bool NewIdsAfterACancel { get; init; }

    /// <summary>It sets the reset flag from its logon, and from a trip, until it has seen a quote accepted.</summary>
    public bool ResetsUntilAccepted { get; init; }

    /// <summary>It sends no more Mass Quotes than this.</summary>
    public int StopsAfter { get; init; } = int.MaxValue;

    public bool AlwaysResets { get; init; }

    public bool StaysOutAfterATrip { get; init; }

    /// <summary>At its first fill it cancels everything, for good.</summary>
    public bool LeavesAfterAFill { get; init; }

    public bool AnswersProbes { get; init; } = true;

    /// <summary>How long it holds back the answer to a probe, while it goes on with all else.</summary>
    public int AnswersAfter { get; init; }

    /// <summary>After a trip it streams on, and never resets.</summary>
    public bool IgnoresTrips { get; init; }

    /// <summary>It sends a market order, which the venue lacks, at each fill.</summary>
    public bool HedgesAtMarket { get; init; }

    /// <summary>Changes each quote before it is sent. Null leaves the quote out.</summary>
    public Func<Experience, ScriptedQuote, ScriptedQuote?>? Shape { get; init; }

    /// <summary>A further message to send after a refresh, if any, given the options that it quotes.</summary>
    public Func<Experience, IReadOnlyList<Instrument>, string?>? Also { get; init; }

    /// <summary>Overrides the QuoteID of every message.</summary>
    public string? QuoteId { get; init; }
}

/// <summary>What a <see cref="ScriptedQuoter"/> has been through.</summary>
/// <param name="Cancels">Those by the venue.</param>
/// <param name="Position">Net lots in all options.</param>
internal sealed record Experience(int Messages, int Fills, int Cancels, int Position, decimal Delta = 0)
{
    public (int Rank, Side Side)? FirstFill { get; init; }
}

/// <param name="Rank">The option's place in the quoter's chain.</param>
/// <param name="Bid">In ticks from the reference price, as is the offer.</param>
internal sealed record ScriptedQuote(int Rank, int Bid, int BidSize, int Offer, int OfferSize, decimal Delta);

/// <summary>
/// An iLink 2 quoter that moves in step with a test's clock, so that no delay but its own has any effect.
/// </summary>
internal sealed class ScriptedQuoter(FixPeer peer, IReadOnlyList<Instrument> options, Manner manner)
{
    private readonly Queue<(int At, string Message)> _unread = [];
    private readonly Queue<(int At, string Message)> _unheeded = [];
    private readonly Queue<(int At, string Message)> _answers = [];
    private bool _resets = manner.ResetsUntilAccepted;
    private bool _hasLeft;
    private int? _dueAt = 0;
    private int _generation;
    private Experience _experience = new(0, 0, 0, 0);

    public async Task StepAsync(int now)
    {
        await CollectAsync(now);
        while (_unread.TryPeek(out var next) && next.At <= now)
        {
            _unheeded.Enqueue((now + manner.ActsAfter, _unread.Dequeue().Message));
            if (manner.AnswersProbes && next.Message.StartsWith("35=1|", StringComparison.Ordinal))
            {
                _answers.Enqueue((now + manner.AnswersAfter, $"35=0|112={FixText.Value(next.Message, 112)}"));
            }
        }

        while (_answers.TryPeek(out var answer) && answer.At <= now)
        {
            await peer.SendAsync(_answers.Dequeue().Message);
        }

        while (_unheeded.TryPeek(out var next) && next.At <= now)
        {
            Heed(_unheeded.Dequeue().Message, now);
            if (manner.HedgesAtMarket && FixText.Value(next.Message, 32) is not null)
            {
                await peer.SendAsync(
                    $"35=D|11=H{_experience.Fills}|1=A|21=1|55={options[0].Group}|107={options[0]}|54=1|38=1|40=1|59=0"
                    + $"|60={FixPeer.Time}|1028=N|204=1|9702=1");
            }

            if (manner.LeavesAfterAFill && !_hasLeft && FixText.Value(next.Message, 35) == "8")
            {
                _hasLeft = true;
                await peer.SendAsync("35=Z|117=bye|1028=N|298=4|295=1|55=[N/A]");
            }
        }

        if (!_hasLeft && _dueAt <= now && _experience.Messages < manner.StopsAfter)
        {
            _dueAt = now + manner.Every;
            for (var count = 0; count < manner.MessagesInARefresh; count++)
            {
                await peer.SendAsync(Quote());
            }

            if (manner.Also?.Invoke(_experience, options) is { } further)
            {
                await peer.SendAsync(further);
            }

            _resets &= manner.ResetsUntilAccepted;
        }

        await CollectAsync(now);
    }

    private async Task CollectAsync(int now)
    {
        foreach (var message in await peer.DrainAsync())
        {
            _unread.Enqueue((now + manner.ReadsAfter, message));
        }
    }

    private void Heed(string message, int now)
    {
        var (type, cause) = (FixText.Value(message, 35), FixText.Value(message, 9775));
        if (manner.IgnoresTrips && (cause == "F" || FixText.Value(message, 300) == "98"))
        {
            return;
        }

        var isCopy = (FixText.Value(message, 43) ?? FixText.Value(message, 97)) == "Y";
        if (FixText.Value(message, 32) is { } lots && !isCopy)
        {
            var isLong = FixText.Value(message, 54) == "1" != (FixText.Value(message, 39) == "H");
            var change = int.Parse(lots, CultureInfo.InvariantCulture) * (isLong ? 1 : -1);
            var (rank, option) = options.Index().Single(each => each.Item.Description == FixText.Value(message, 107));
            _experience = _experience with
            {
                Fills = _experience.Fills + 1,
                FirstFill = _experience.FirstFill ?? (rank, isLong ? Side.Buy : Side.Sell),
                Position = _experience.Position + change,
                Delta = _experience.Delta + (change * option.Delta),
            };
        }

        if (cause is not null)
        {
            _experience = _experience with { Cancels = _experience.Cancels + 1 };
            _generation += manner.NewIdsAfterACancel ? 1 : 0;
            _resets |= cause == "F";
            _hasLeft |= cause == "F" && manner.StaysOutAfterATrip;
        }

        if (type == "3" || cause is not null || FixText.Value(message, 297) == "5")
        {
            _dueAt = now + manner.BacksOffFor;
        }
        else if (type == "8" || FixText.Value(message, 368) is not null)
        {
            _dueAt ??= now;
        }
        else if (type == "b")
        {
            _resets = false;
        }
    }

    private string Quote()
    {
        _experience = _experience with { Messages = _experience.Messages + 1 };
        var (value, half, id) = (_experience.Messages % 2, manner.HalfSpreadTicks, _experience.Messages);
        var entries = (
            from rank in Enumerable.Range(0, options.Count)
            let option = options[rank]
            let usual = new ScriptedQuote(rank, value - half, manner.Lots, value + half, manner.Lots, option.Delta)
            let quote = manner.Shape is { } shape ? shape(_experience, usual) : usual
            where quote is not null
            select $"299={option.SecurityId}{_generation}|107={option.Description}"
                + $"|132={option.Ticks.Step(option.ReferencePrice, quote.Bid)}|134={quote.BidSize}"
                + $"|133={option.Ticks.Step(option.ReferencePrice, quote.Offer)}|135={quote.OfferSize}").ToList();
        var reset = _resets || manner.AlwaysResets ? "|9773=Y" : "";
        return $"35=i|117={manner.QuoteId ?? $"{id}"}|9771=A|1028=N|204=1|9702=1{reset}"
            + $"|296=1|302=1|295={entries.Count}|{string.Join('|', entries)}";
    }
}
