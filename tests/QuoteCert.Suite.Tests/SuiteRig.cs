using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Journal.Messages;
using QuoteCert.ReferenceClient;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Venue;

namespace QuoteCert.Suite.Tests;

/// <summary>
/// The built-in venue, its API and one run. The venue and the reference client share a clock that stands still unless
/// a step needs time to pass, so a busy machine can never look like a silent client.
/// </summary>
internal sealed class SuiteRig(PooledVenue venue, RunView run) : IAsyncDisposable
{
    public static readonly TimeSpan StepTimeout = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _limit = new(TimeSpan.FromSeconds(120));

    public VenueHost Venue => venue.Host;

    public Certifier Suite => venue.Suite;

    public string RunId => run.Id;

    public CancellationToken Cancellation => _limit.Token;

    public ClientOptions Options =>
        ClientOptions.FromEnvironment(venue.Web.ClientEnvironment(run)) with { Clock = venue.Clock };

    /// <summary>A step at which the client is expected to do nothing, so that time must pass until it fails.</summary>
    public (string Test, int Number)? SilentStep { get; set; }

    /// <summary>A step at which the client is expected to ask twice, and may take as long as it likes.</summary>
    public (string Test, int Number)? HeldStep { get; set; }

    public static async Task<SuiteRig> StartAsync(Protocol protocol, bool evidence = true)
    {
        var venue = await VenuePool.RentAsync();
        var run = await venue.Suite.CreateRunAsync(new RunRequest("MM1", protocol, Interview.Default)
        {
            Evidence = evidence,
            TimeoutSeconds = StepTimeout.TotalSeconds,
        });
        return new SuiteRig(venue, run);
    }

    /// <summary>Has a new reference client sit these tests, one after another.</summary>
    public async Task<TestView[]> CertifyAsync(ClientOptions options, params string[] tests)
    {
        await PassAsync(TimeSpan.FromMilliseconds(1));
        await Suite.StartTestsAsync(RunId, tests);
        using var over = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        var keepingTime = KeepTimeAsync(over.Token);
        try
        {
            await Quoter.CertifyAsync(options, Cancellation);
        }
        catch (OperationCanceledException)
        {
            var step = await Suite.PeekStepAsync(RunId);
            Assert.Fail($"Stuck at {step.Test} {step.Number}. {Story(await ResultAsync(step.Test!))}");
        }
        finally
        {
            await over.CancelAsync();
            await keepingTime.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return await Task.WhenAll(tests.Select(ResultAsync));
    }

    public async Task<TestView> ResultAsync(string test) =>
        (await Suite.GetRunAsync(RunId)).Tests.Single(view => view.Id == test);

    /// <summary>Waits until the client has sent so many messages of these types, or the step is over.</summary>
    public async Task HearAsync(CurrentStep step, string[] types, int count, CancellationToken cancellation)
    {
        while (await IsCurrentAsync(step))
        {
            var messages = (await ResultAsync(step.Test!)).Steps[step.Number - 1].Messages;
            if (messages.Count(m => m.Direction == Direction.Inbound && types.Contains(m.Type)) >= count)
            {
                return;
            }

            await Task.Delay(5, cancellation);
        }
    }

    /// <summary>Moves the clock on, and returns once the venue has acted on the new time.</summary>
    public async Task PassAsync(TimeSpan time)
    {
        var later = venue.Clock.GetUtcNow() + time;
        await Venue.InvokeAsync(_ => venue.Clock.Advance(time));
        while (await Venue.InvokeAsync(exchange => exchange.Now.ToDateTimeOffset() < later))
        {
            Cancellation.ThrowIfCancellationRequested();
        }
    }

    public static void AssertComplete(TestView test) => Assert.True(test.Status == Status.Complete, Story(test));

    /// <summary>The verdict and the messages that led to it.</summary>
    public static string Story(TestView test) => $"{test.Id}: {test.Status}. {test.Reason}\n" + string.Join(
        '\n',
        from step in test.Steps
        from message in step.Messages
        select $"{step.Number} {message.Direction} {message.Name} {message.Sequence}");

    public async ValueTask DisposeAsync()
    {
        await Suite.StopTestsAsync(RunId);
        await VenuePool.ReturnAsync(venue);
        _limit.Dispose();
    }

    private async Task KeepTimeAsync(CancellationToken cancellation)
    {
        while (await Suite.PeekStepAsync(RunId) is { Kind: not StepKind.Done, Test: { } test } step)
        {
            var at = (test, step.Number);
            if (step.Kind == StepKind.Act && at != HeldStep)
            {
                await (at switch
                {
                    _ when at == SilentStep => LetTimeRunAsync(step, cancellation),
                    ("session-keep-alive", 3) => AllowOneHeartbeatAsync(step, cancellation),
                    ("session-keep-alive", 4) => LetTimeRunAsync(step, cancellation),
                    ("session-gaps" or "session-live-during-resend", 3) => EndTheHoldAsync(step, cancellation),
                    _ => Task.CompletedTask,
                });
            }

            await Suite.WaitPastAsync(RunId, step, cancellation);
        }
    }

    /// <summary>Time passes by degrees, so that a client that was not silent after all has its chance.</summary>
    private async Task LetTimeRunAsync(CurrentStep step, CancellationToken cancellation)
    {
        while (await IsCurrentAsync(step))
        {
            await PassAsync(Heartbeat / 2);
            await Task.Delay(5, cancellation);
        }
    }

    /// <summary>The venue holds a replay for a moment, to see whether the client asks again.</summary>
    private async Task EndTheHoldAsync(CurrentStep step, CancellationToken cancellation)
    {
        await HearAsync(step, ["2", "508"], count: 1, cancellation);

        // The hold ends at one tick of the venue's timers, and the replay goes on at the next.
        await PassAsync(Heartbeat / 2);
        await PassAsync(Heartbeat / 2);
    }

    private async Task AllowOneHeartbeatAsync(CurrentStep step, CancellationToken cancellation)
    {
        // The answer to a probe shows that the client has finished logging on. iLink 2 sends one by itself.
        if (run.Protocol == Protocol.ILink3)
        {
            await Venue.InvokeAsync(exchange => Venue.Participants.Find(run.Session)!.Current!.SendProbe());
        }

        await HearAsync(step, ["0", "506"], count: 1, cancellation);
        await PassAsync(Heartbeat * 0.7);
    }

    private async Task<bool> IsCurrentAsync(CurrentStep step) =>
        (await Suite.PeekStepAsync(RunId)).Sequence == step.Sequence;
}
