using System.Text.Json.Nodes;
using QuoteCert.ReferenceClient;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Verdict.Tests.Rig;

/// <summary>Plays a scenario: the real reference client against a real venue, in virtual time.</summary>
internal static class VerdictRig
{
    private static readonly TimeSpan Stride = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(10);

    // Real time. Only a rig that has hung gets here.
    private static readonly TimeSpan Watchdog = TimeSpan.FromMinutes(2);

    /// <param name="inspect">Shown the venue and the client's state at each answer or, in a drill, each second.</param>
    public static async Task<Outcome> PlayAsync(Scenario scenario, Action<Exchange, string>? inspect = null)
    {
        await using var venue = await TestVenue.StartAsync();
        var delay = TimeSpan.FromMilliseconds(scenario.DelayMs);
        var simulation = await venue.Host.AddTaskAsync(_ => new Simulation(venue, scenario.Protocol, delay));
        var options = venue.OptionsFor(scenario.Protocol) with
        {
            Fault = scenario.Fault?.Name,
            Habits = [.. scenario.Habits.Select(habit => habit.Name)],
            PartyDetails = scenario.PartyDetails,
            StateFile = scenario.StateFile,
            Clock = venue.Clock,
            Network = simulation,
        };
        var streams = scenario.Mode == Modes.Streaming;
        if (scenario.PrintState is { } print)
        {
            await venue.ReadStateFromAsync(() => print(JsonNode.Parse(options.State.Read())!, venue.Clock.Elapsed));
        }

        var started = await (streams ? venue.StartDrillAsync(scenario) : venue.StartRunAsync(scenario));

        return await venue.Host.RunAsync(async exchange =>
        {
            void Inspect() => inspect?.Invoke(exchange, options.State.Read());
            simulation.Answering += Inspect;

            using var stop = new CancellationTokenSource();
            var client = Task.CompletedTask;
            simulation.OnClient(() => client = StartClient(options, streams ? null : started.Id, stop.Token));
            await RunUntilAsync(async () =>
            {
                if (streams)
                {
                    Inspect();
                }

                return await started.HasEndedAsync();
            });

            while (scenario.NewClientForEachTest)
            {
                await RunUntilAsync(() => Task.FromResult(client.IsCompleted));
                if (!await started.StartNextAsync())
                {
                    break;
                }

                simulation.OnClient(() => client = StartClient(options, started.Id, stop.Token));
                await RunUntilAsync(started.HasEndedAsync);
            }

            var (json, save) = await started.ReportAsync();
            var duration = venue.Clock.Elapsed;
            simulation.OnClient(stop.Cancel);
            await RunUntilAsync(() => Task.FromResult(client.IsCompleted));
            return new Outcome(JsonNode.Parse(json)!, save, client.Exception?.InnerException, duration)
            {
                Prompts = venue.Prompts,
            };
        }).WaitAsync(Watchdog, TestContext.Current.CancellationToken);

        async Task RunUntilAsync(Func<Task<bool>> isOver)
        {
            do
            {
                Assert.True(venue.Clock.Elapsed < Longest, $"It had not ended after {Longest} of virtual time.");
                await simulation.RunForAsync(Stride);
            }
            while (!await isOver());
        }
    }

    private static Task StartClient(ClientOptions options, string? runId, CancellationToken stop) =>
        runId is null ? Quoter.StreamAsync(options, stop) : Quoter.CertifyAsync(options with { RunId = runId }, stop);
}
