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

    public bool StaysOutAfterATrip { get; init; }

    /// <summary>At its first fill it cancels everything, for good.</summary>
    public bool LeavesAfterAFill { get; init; }

    /// <summary>Overrides the QuoteID of every message.</summary>
    public string? QuoteId { get; init; }
}

/// <summary>
/// An iLink 2 quoter that moves in step with a test's clock, so that no delay but its own has any effect.
/// </summary>
internal sealed class ScriptedQuoter(FixPeer peer, IReadOnlyList<Instrument> options, Manner manner)
{
    private readonly Queue<(int At, string Message)> _unread = [];
    private readonly Queue<(int At, string Message)> _unheeded = [];
    private bool _resets = manner.ResetsUntilAccepted;
    private bool _hasLeft;
    private int? _dueAt = 0;
    private int _generation;
    private int _sent;

    public async Task StepAsync(int now)
    {
        await CollectAsync(now);
        while (_unread.TryPeek(out var next) && next.At <= now)
        {
            _unheeded.Enqueue((now + manner.ActsAfter, _unread.Dequeue().Message));
            if (next.Message.StartsWith("35=1|", StringComparison.Ordinal))
            {
                await peer.SendAsync($"35=0|112={FixText.Value(next.Message, 112)}");
            }
        }

        while (_unheeded.TryPeek(out var next) && next.At <= now)
        {
            Heed(_unheeded.Dequeue().Message, now);
            if (manner.LeavesAfterAFill && !_hasLeft && FixText.Value(next.Message, 35) == "8")
            {
                _hasLeft = true;
                await peer.SendAsync("35=Z|117=bye|1028=N|298=4|295=1|55=[N/A]");
            }
        }

        if (!_hasLeft && _dueAt <= now)
        {
            _dueAt = now + manner.Every;
            for (var count = 0; count < manner.MessagesInARefresh; count++)
            {
                await peer.SendAsync(Quote());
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
        if (cause is not null)
        {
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
        var entries = options.Select(option =>
            $"299={option.SecurityId}{_generation}|107={option.Description}"
            + $"|132={option.Ticks.Step(option.ReferencePrice, -manner.HalfSpreadTicks)}|134={manner.Lots}"
            + $"|133={option.Ticks.Step(option.ReferencePrice, manner.HalfSpreadTicks)}|135={manner.Lots}");
        return $"35=i|117={manner.QuoteId ?? $"{++_sent}"}|9771=A|1028=N|204=1|9702=1{(_resets ? "|9773=Y" : "")}"
            + $"|296=1|302=1|295={options.Count}|{string.Join('|', entries)}";
    }
}
