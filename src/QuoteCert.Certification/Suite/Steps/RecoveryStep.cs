using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Steps;

/// <summary>A step in which the client is asked to recover lost messages.</summary>
internal sealed class RecoveryStep
{
    private const int CrossingsAllowed = 2;

    /// <summary>How long a replay is held beyond a round trip, for a client that asks twice to show it.</summary>
    private static readonly TimeSpan Hold = TimeSpan.FromMilliseconds(300);

    // A client that was slow to ask must not be held until it has good reason to ask again.
    private static readonly TimeSpan LongestRoundTrip = TimeSpan.FromSeconds(1);

    // The venue looks at its timers only this often.
    private static readonly TimeSpan Precision = TimeSpan.FromMilliseconds(20);

    private readonly SuiteContext _context;
    private readonly Recovery _recovery;
    private readonly TimeSpan _promptedAt;
    private TimeSpan? _firstAskedAfter;
    private TimeSpan _replayedAt;
    private StepFailedException? _crossed;
    private int _crossings;

    private RecoveryStep(SuiteContext context, Gap[] gaps) =>
        (_context, _recovery, _promptedAt) = (context, new Recovery(gaps), context.Elapsed);

    public bool IsComplete => _recovery.IsComplete;

    /// <summary>The gap is shown as the step begins, so the first request takes at least a round trip.</summary>
    private TimeSpan RoundTrip =>
        _firstAskedAfter > LongestRoundTrip ? LongestRoundTrip : _firstAskedAfter.GetValueOrDefault();

    public static RecoveryStep Begin(SuiteContext context, params Gap[] gaps)
    {
        context.Prompt(new ClientAction(ActionType.Recover));
        return new RecoveryStep(context, gaps);
    }

    /// <summary>Waits for the next thing that the client does while something is missing.</summary>
    public async Task<Inbound<object>> NextAsync()
    {
        var inbound = await _context.ExpectAsync<object>(
            _recovery.Expected(_context.Terms), _recovery.RemedyOn(_context.Session), suspect: _crossed);
        if (FindRepeat(inbound) is { } repeat)
        {
            throw repeat;
        }

        if (inbound.What is not ResendRequested { Rejection: null })
        {
            _recovery.Follow(inbound, _context.Terms);
        }

        return inbound;
    }

    public async Task UntilReplayPausesAsync()
    {
        while (!IsComplete && (await NextAsync()).What is not Replayed { Paused: true })
        {
        }
    }

    /// <summary>Watches the client while the replay is held, and then lets the replay go on.</summary>
    public async Task MustNotAskAgainAsync(string remedy)
    {
        if (await _context.WatchForAsync<ResendRequested>(RoundTrip + Hold) is { } second)
        {
            throw second.Fault(
                _context.Terms.ResendRequest, "one at a time", "a second while the first was being served", remedy);
        }

        _context.Session.PauseReplayAfter = null;
    }

    /// <summary>Waits until all that was lost has been resent.</summary>
    public async Task FinishAsync()
    {
        while (!IsComplete)
        {
            // QuickFIX, for one, looks for a further gap only when a message comes. The next heartbeat may be far off.
            if ((await NextAsync()).What is Replayed { Paused: false } && !IsComplete)
            {
                _context.ShowNextNumber();
            }
        }
    }

    /// <summary>Asks the step's question, and judges any request that the last replay draws meanwhile.</summary>
    public async Task ConfirmWithoutRepeatAsync(Evidence[] evidence)
    {
        StepFailedException? late = null;
        _context.Listen<SessionEvent>((happened, message) => late ??= FindRepeat(new(happened, message)));
        await _context.ConfirmAsync(evidence);
        await _context.DrainAsync();
        if (late is not null)
        {
            throw late;
        }
    }

    /// <summary>A request that comes within a round trip of the replay has crossed it, and is only warned of.</summary>
    private StepFailedException? FindRepeat(Inbound<object> inbound)
    {
        var now = _context.Elapsed;
        _firstAskedAfter ??= inbound.What is ResendRequested ? now - _promptedAt : null;
        _replayedAt = inbound.What is Replayed { Paused: false } ? now : _replayedAt;
        var repeat = _recovery.FindRepeat(inbound, _context.Terms);
        if (repeat is null || now - _replayedAt >= RoundTrip - Precision || ++_crossings > CrossingsAllowed)
        {
            return repeat;
        }

        _crossed = repeat;
        _context.Warn($"A {_context.Terms.ResendRequest} asked again for messages that were still on their way.");
        return null;
    }
}
