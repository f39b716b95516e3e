using System.Text.Json.Nodes;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.Verdict.Tests.Rig;

namespace QuoteCert.Verdict.Tests.State;

/// <summary>A system that believes in quotes which have gone, until it happens to send them again.</summary>
public sealed class BelievedQuoteTests
{
    [Theory]
    [InlineData(Modes.Streaming, "close", "The venue cancelled it when the group closed.")]
    [InlineData(Modes.Adapter, "protection-execution", "The venue cancelled it when a protection tripped.")]
    [InlineData(Modes.Adapter, "cancel-all", @"Your own cancel \d+ removed it.")]
    public async Task ItIsCaughtWhileTheyAreGone(Modes mode, string test, string cause)
    {
        var shown = new JsonArray();

        var outcome = await VerdictRig.PlayAsync(new(mode, Protocol.ILink2, DelayMs: 50)
        {
            Tests = [test],
            PrintState = (state, _) =>
            {
                shown = state["quotes"] is JsonArray quotes && quotes.Count >= shown.Count ? quotes : shown;
                return $$"""{"quotes":{{shown.ToJsonString()}}}""";
            },
        });

        Assert.Matches(cause, Assert.Single(outcome.Tests, taken => taken.Status == "failed").Reason);
    }
}
