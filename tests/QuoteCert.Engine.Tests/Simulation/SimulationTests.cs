using System.Text.Json;
using CsCheck;
using QuoteCert.Engine.Checkpoints;

namespace QuoteCert.Engine.Tests;

/// <summary>
/// A failure prints a seed. Set CsCheck_Seed to it to repeat the flow, or CsCheck_Iter to run more flows.
/// </summary>
public sealed class SimulationTests
{
    [Fact]
    public void EngineAgreesWithTheNaiveModelOnEveryEvent() => RandomFlow.Generator.Sample(flow =>
    {
        var (engine, model) = (new RecordedEngine(flow.Market), new NaiveVenue(flow.Market));
        var auditor = new Auditor(flow.Market, engine.Engine);
        foreach (var (command, now) in flow.Steps)
        {
            var (events, changedBooks) = engine.Apply(command, now);
            AssertSame(command, model.Apply(command, now), events);
            auditor.Check(command, now, events, changedBooks);
            foreach (var instrument in changedBooks)
            {
                Assert.Equal(model.Levels(instrument, Side.Buy), engine.Engine.Levels(instrument, Side.Buy));
                Assert.Equal(model.Levels(instrument, Side.Sell), engine.Engine.Levels(instrument, Side.Sell));
            }
        }
    }, iter: Flows(400), threads: 1);

    [Fact]
    public void RestoredEngineCarriesOnExactlyAsTheOriginal() => RandomFlow.Generator.Sample(flow =>
    {
        var (original, restored) = (new RecordedEngine(flow.Market), new RecordedEngine(flow.Market));
        foreach (var (index, (command, now)) in flow.Steps.Index())
        {
            if (index % 40 == 20)
            {
                var stored = JsonSerializer.Serialize(original.Engine.Capture());
                restored = new RecordedEngine(flow.Market, JsonSerializer.Deserialize<EngineState>(stored));
                Assert.Equal(stored, JsonSerializer.Serialize(restored.Engine.Capture()));
            }

            var (expected, actual) = (original.Apply(command, now), restored.Apply(command, now));
            AssertSame(command, expected.Events, actual.Events);
            Assert.Equal(expected.ChangedBooks, actual.ChangedBooks);
        }
    }, iter: Flows(200), threads: 1);

    [Fact]
    public void RandomFlowsReachEveryReasonCauseCounterAndOutcome()
    {
        HashSet<Enum?> unseen =
        [
            .. Enum.GetValues<RejectReason>(), .. Enum.GetValues<CancelCause>(),
            .. Enum.GetValues<ProtectionCounter>(), .. Enum.GetValues<OrderOutcome>(),
        ];
        var random = new PCG(1, 1);
        for (var count = 0; count < 200; count++)
        {
            var flow = RandomFlow.Generator.Generate(random, null, out _);
            var engine = new RecordedEngine(flow.Market);
            unseen.ExceptWith(flow.Steps.SelectMany(step => engine.Apply(step.Command, step.Time).Events)
                .SelectMany(Marks));
        }

        Assert.Empty(unseen);
    }

    private static long Flows(long least) => Math.Max(least, Check.Iter);

    private static Enum?[] Marks(IEngineEvent happened) => happened switch
    {
        QuoteAck ack => [ack.Reason, .. ack.Rejected.ToArray().Select(entry => entry.Reason)],
        CancelAck ack => [ack.Reason, ack.Cause],
        OrderReport report => [report.Reason, report.Outcome],
        ProtectionTripped trip => [trip.Counter],
        _ => [],
    };

    private static void AssertSame(Command command, List<IEngineEvent> expected, List<IEngineEvent> actual)
    {
        var (wanted, got) = (RecordedEngine.Comparable(expected), RecordedEngine.Comparable(actual));
        if (!wanted.SequenceEqual(got))
        {
            Assert.Fail($"{command}\nExpected:\n{string.Join('\n', wanted)}\nActual:\n{string.Join('\n', got)}");
        }
    }
}
