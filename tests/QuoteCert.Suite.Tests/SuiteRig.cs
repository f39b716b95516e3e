using QuoteCert.Certification;
using QuoteCert.Certification.Api;
using QuoteCert.Journal.Messages;
using QuoteCert.ReferenceClient;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Venue;

namespace QuoteCert.Suite.Tests;

/// <summary>
/// The built-in venue, its API and one run. The venue and the reference client share a clock that stands still unless
/// a test moves it, so a busy machine can never look like a silent client.
/// </summary>
internal sealed class SuiteRig(PooledVenue venue, RunView run) : IAsyncDisposable
{
    public static readonly TimeSpan StepTimeout = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _limit = new(TimeSpan.FromSeconds(120));

    public VenueHost Venue => venue.Host;

    public Certifier Suite => venue.Suite;

    public string RunId => run.Id;

    public CancellationToken Cancellation => _limit.Token;

    public ClientOptions Options =>
        ClientOptions.FromEnvironment(venue.Web.ClientEnvironment(run)) with { Clock = venue.Clock };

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

    /// <summary>Has a new reference client take these tests. None of them may need time to pass.</summary>
    public async Task<TestView[]> CertifyAsync(ClientOptions options, params string[] tests)
    {
        await PassAsync(TimeSpan.FromMilliseconds(1));
        await Suite.StartTestsAsync(RunId, tests);
        try
        {
            await Quoter.CertifyAsync(options, Cancellation);
        }
        catch (OperationCanceledException)
        {
            var step = await Suite.PeekStepAsync(RunId);
            Assert.Fail($"Stuck at {step.Test} {step.Number}. {Story(await ResultAsync(step.Test!))}");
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

    /// <summary>Lets the current step's time run out.</summary>
    public async Task TimeOutAsync()
    {
        var step = await Suite.PeekStepAsync(RunId);
        await PassAsync(StepTimeout);
        await Suite.WaitPastAsync(RunId, step, Cancellation);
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

    private async Task<bool> IsCurrentAsync(CurrentStep step) =>
        (await Suite.PeekStepAsync(RunId)).Sequence == step.Sequence;
}
