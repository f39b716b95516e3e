using System.Diagnostics;
using Microsoft.AspNetCore.Components;
using QuoteCert.Venue;

namespace QuoteCert.Web.Ui.Parts;

/// <summary>
/// A part of the console that follows the venue by sampling it. It hears no event, so its cost is the same however
/// fast the venue trades.
/// </summary>
public abstract class LiveComponent : ComponentBase, IDisposable
{
    private const int RestPerUnitOfWork = 10;
    private const int LoadTestMessagesPerSecond = 10_000;

    private static readonly TimeSpan LoadTestRest = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(5);

    private bool _following;

    /// <summary>Why there is nothing to show, such as a run that does not exist.</summary>
    protected string? Problem { get; private set; }

    protected bool IsDisposed { get; private set; }

    protected virtual TimeSpan Interval => TimeSpan.FromMilliseconds(500);

    [Inject]
    private protected Notices Notices { get; set; } = null!;

    [Inject]
    private VenueHost Sampled { get; set; } = null!;

    public void Dispose()
    {
        IsDisposed = true;
        GC.SuppressFinalize(this);
    }

    protected abstract Task SampleAsync();

    protected override async Task OnParametersSetAsync()
    {
        await RefreshAsync();
        if (!_following)
        {
            _following = true;
            _ = FollowAsync();
        }
    }

    protected async Task RefreshAsync()
    {
        try
        {
            await SampleAsync();
            Problem = null;
        }
        catch (UserException e)
        {
            Problem = e.Message;
        }
    }

    /// <summary>Does what the user asked, and shows what came of it.</summary>
    protected async Task ActAsync(Func<Task> action, string? done = null)
    {
        await Notices.TryAsync(action, done);
        await RefreshAsync();
    }

    /// <summary>Redraw less often under heavy traffic: the browser may share its cores with a load test.</summary>
    private async Task RestAsync(TimeSpan rest)
    {
        var before = Sampled.MessagesIn;
        await Task.Delay(rest);
        if (Sampled.MessagesIn - before > LoadTestMessagesPerSecond * rest.TotalSeconds)
        {
            await Task.Delay(LoadTestRest);
        }
    }

    private async Task FollowAsync()
    {
        try
        {
            await RestAsync(Interval);
            while (!IsDisposed)
            {
                var started = Stopwatch.GetTimestamp();
                await RefreshAsync();
                StateHasChanged();

                // Sample less often when sampling is slow or the machine is busy.
                var earned = Stopwatch.GetElapsedTime(started) * RestPerUnitOfWork;
                await RestAsync(TimeSpan.FromTicks(Math.Clamp(earned.Ticks, Interval.Ticks, LongestRest.Ticks)));
            }
        }
        catch (Exception fault)
        {
            await DispatchExceptionAsync(fault);
        }
    }
}
