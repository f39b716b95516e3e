using QuoteCert.ReferenceClient.Setup;
using static QuoteCert.ReferenceClient.Setup.ClientOptions;

namespace QuoteCert.ReferenceClient.Faults;

[Flags]
public enum Modes
{
    /// <summary>It follows the steps of a certification run.</summary>
    Adapter = 1,

    Streaming = 2,
    Both = Adapter | Streaming,
}

/// <summary>A correct way to behave that production systems have. No test may fail a client for it.</summary>
public sealed record Habit(string Name, Modes Modes, string Description)
{
    private static readonly List<Habit> Listed = [];

    internal static readonly Habit Slow =
        Add(new("slow", Modes.Both, "Its application lags its session layer by 300 ms."));

    internal static readonly Habit SlowStart = Add(new("slow-start", Modes.Both, "Takes 15 seconds to start."));

    internal static readonly Habit LaggingState =
        Add(new("lagging-state", Modes.Both, "Its state is up to 200 ms old."));

    internal static readonly Habit OpenEndedResends =
        Add(new("open-ended-resends", Modes.Both, "Asks for a resend with EndSeqNo (16) of 0.")
        {
            Protocols = [ILink2, Fix42],
        });

    internal static readonly Habit RetriesResends =
        Add(new("retries-resends", Modes.Adapter, "Repeats a resend request that is unanswered after 1.25 seconds."));

    internal static readonly Habit TestRequests =
        Add(new("test-requests", Modes.Both, "Sends a Test Request, or a lapsed Sequence, in place of a heartbeat."));

    internal static readonly Habit CancelOnLogon =
        Add(new("cancel-on-logon", Modes.Both, "Cancels all quotes at every logon."));

    internal static readonly Habit CancelsBack =
        Add(new("cancels-back", Modes.Both, "Answers any cancel by the venue with a Quote Cancel for the group."));

    internal static readonly Habit Hedges =
        Add(new("hedges", Modes.Both, "Sends an order in another group after a fill, and between steps."));

    internal static readonly Habit RequestsQuotes =
        Add(new("requests-quotes", Modes.Adapter, "Sends a request for quote between steps."));

    internal static readonly Habit StreamsElsewhere =
        Add(new("streams-elsewhere", Modes.Adapter, "Streams quotes in another group whenever it is logged on."));

    internal static readonly Habit ManyInFlight =
        Add(new("many-in-flight", Modes.Streaming, "Requotes every 30 ms, with up to 200 messages unanswered."));

    internal static readonly Habit OnChange =
        Add(new("on-change", Modes.Streaming, "Sends only the quotes that have traded or gone."));

    internal static readonly Habit OneEntry = Add(new("one-entry", Modes.Streaming, "Puts one entry in a message."));

    internal static readonly Habit ZeroSizePulls =
        Add(new("zero-size-pulls", Modes.Streaming, "Pulls one quote after another for a while, with sizes of 0."));

    internal static readonly Habit Wide =
        Add(new("wide", Modes.Streaming, "Quotes 60 ticks either side of value."));

    internal static readonly Habit OneLot = Add(new("one-lot", Modes.Streaming, "Quotes one lot a side."));

    internal static readonly Habit ShortHeartbeat =
        Add(new("short-heartbeat", Modes.Streaming, "Logs on with a heartbeat interval of 5 seconds."));

    internal static readonly Habit PositionLimit =
        Add(new("position-limit", Modes.Streaming, "Quotes one side of an option in which it holds 25 lots or more."));

    internal static readonly Habit GroupLimit =
        Add(new("group-limit", Modes.Streaming, "Quotes one side of a whole group in which it holds 25 lots or more."));

    internal static readonly Habit StaysOut =
        Add(new("stays-out", Modes.Streaming, "Leaves the market for good after a fill.")
        {
            Allow = ["stays-out-after-fill"],
        });

    public static IReadOnlyList<Habit> All => Listed;

    public IReadOnlyList<string> Protocols { get; private init; } = [ILink2, ILink3, Fix42];

    /// <summary>The findings that a drill must be told are this client's policy.</summary>
    public IReadOnlyList<string> Allow { get; private init; } = [];

    public static IEnumerable<Habit> For(Modes mode, string protocol) =>
        Listed.Where(habit => (habit.Modes & mode) != 0 && habit.Protocols.Contains(protocol));

    /// <exception cref="ClientException">The mode or the protocol lacks one of the habits.</exception>
    internal static void Validate(ClientOptions options, Modes mode)
    {
        var offered = For(mode, options.Protocol).Select(habit => habit.Name).ToList();
        if (options.Habits.Except(offered).FirstOrDefault() is { } name)
        {
            throw new ClientException(
                $"There is no habit '{name}' on {options.Protocol} {(mode == Modes.Streaming ? "with" : "without")} "
                + $"--stream. Choose from: {string.Join(", ", offered)}.");
        }
    }

    private static Habit Add(Habit habit)
    {
        Listed.Add(habit);
        return habit;
    }
}

internal static class HabitOptions
{
    public static bool Has(this ClientOptions options, Habit habit) => options.Habits.Contains(habit.Name);
}
