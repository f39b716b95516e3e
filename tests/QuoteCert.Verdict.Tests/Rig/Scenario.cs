using System.Text.Json.Nodes;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.Verdict.Tests.Rig;

/// <summary>One client taking the suite (as an adapter) or a drill (streaming), over one wire.</summary>
/// <param name="DelayMs">Each way.</param>
internal sealed record Scenario(Modes Mode, Protocol Protocol, int DelayMs)
{
    public int Seed { get; init; } = 1;

    /// <summary>Null is all of them.</summary>
    public IReadOnlyList<string>? Tests { get; init; }

    public Fault? Fault { get; init; }

    public IReadOnlyList<Habit> Habits { get; init; } = [];

    public PartyDetails PartyDetails { get; init; }

    /// <summary>As with the console's button: each client finds the numbers that the last one left.</summary>
    public bool NewClientForEachTest { get; init; }

    public string? StateFile { get; init; }

    /// <summary>Given the client's state and the time, gives what --state would print. Null is no --state.</summary>
    public Func<JsonNode, TimeSpan, string>? PrintState { get; init; } = (state, _) => state.ToJsonString();

    public IReadOnlyList<string> Allow => [.. Habits.SelectMany(habit => habit.Allow)];
}
