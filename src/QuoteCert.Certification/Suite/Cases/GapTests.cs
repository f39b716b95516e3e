using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Steps;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Cases;

/// <summary>Session tests about lost messages. Every message that is lost is a real fill.</summary>
internal static class GapTests
{
    private const int LargeGapFills = 2_600;
    private const int LargestFill = 10;

    /// <summary>How long a replay is held, for a client that asks twice to show it.</summary>
    private static readonly TimeSpan Hold = TimeSpan.FromMilliseconds(300);

    private static readonly QuoteRequirement Deep = new(MinEntries: 1) { SizeOver = 100 };

    public static void TwoGaps(Script test)
    {
        var quote = test.ClientQuotes(Deep);
        var lost = test.VenueMakes("The venue accepts it. Of four fills, the first and third are lost.", context =>
        {
            context.Session.PauseReplayAfter = 0;
            return (First: LoseOneSendOne(context, quote.Value), Second: LoseOneSendOne(context, quote.Value));
        });
        test.Client($"Recover both gaps, with one {test.Terms.ResendRequest} open at a time.", async context =>
        {
            var (first, second) = lost.Value;
            var recovery = new Recovery(first.Gap, second.Gap);
            await ReplayPausesAsync(context, recovery);
            await MustNotAskAgainAsync(context, "Wait for one replay to end before you ask for the next.");
            await context.FinishRecoveryAsync(recovery);
            await context.ConfirmAsync(
            [
                .. Evidence.OfFill(first.Fill, "firstFill", "the first lost fill"),
                .. Evidence.OfFill(second.Fill, "secondFill", "the second lost fill"),
            ]);
        });
    }

    public static void BothWays(Script test)
    {
        var terms = test.Terms;
        var quote = test.ClientQuotes(Deep);
        var lost = test.VenueMakes(
            $"The venue accepts it, but then loses track of it. A fill is lost too. It sends a {terms.Probe}.",
            context =>
            {
                context.Session.ForgetReceived(1);
                var withheld = context.Withhold(() => SmallFill(context, quote.Value));
                context.Session.SendProbe();
                return withheld;
            });
        var text = $"Recover the fill with a {terms.ResendRequest}. "
            + $"Answer the venue's {terms.GapNotice} with a {terms.GapFill}, not with the stale quote.";
        test.Client(text, async context =>
        {
            await CloseBothGapsAsync(context, new Recovery(lost.Value.Gap), stale: quote.Value.What);
            await context.ConfirmAsync(Evidence.OfFill(lost.Value.Result));
        });
    }

    public static void LiveDuringResend(Script test)
    {
        var terms = test.Terms;
        var quote = test.ClientQuotes(Deep);
        var loss = $"The venue accepts it. Four fills are lost, which only a {terms.KeepAlive} reveals.";
        var lost = test.VenueMakes(loss, context =>
        {
            var withheld = context.Withhold(() =>
                Enumerable.Range(0, 4).Select(_ => SmallFill(context, quote.Value)).ToList());
            context.Session.PauseReplayAfter = 2;
            context.ShowNextNumber();
            return withheld;
        });
        var text = $"Send one {terms.ResendRequest}. A live fill comes in the middle of the replay: do not ask again.";
        test.Client(text, async context =>
        {
            var recovery = new Recovery(lost.Value.Gap);
            await ReplayPausesAsync(context, recovery);
            var live = SmallFill(context, quote.Value);
            await MustNotAskAgainAsync(context, "Queue live messages while a replay is under way.");
            await context.FinishRecoveryAsync(recovery);

            // An engine may drop the live fill instead of queueing it, and ask for it once it sees that it is missing.
            context.ShowNextNumber();
            await context.ConfirmAsync(
            [
                .. Evidence.OfFill(lost.Value.Result[^1], "lostFill", "the last lost fill"),
                .. Evidence.OfFill(live, "liveFill", "the live fill"),
            ]);
        });
    }

    public static void LargeGap(Script test)
    {
        // Fifteen two-sided quotes of over 100 lots are enough for every fill to be a lot of its own.
        var quote = test.ClientQuotes(Deep with { MinEntries = 15 });
        var lost = test.VenueMakes($"The venue accepts every entry. Over {LargeGapFills:N0} fills are lost.", context =>
        {
            var entries = quote.Value.What.Entries;
            var withheld = context.Withhold(() =>
            {
                for (var fill = 0; fill < LargeGapFills; fill++)
                {
                    context.Trade(entries[fill / 2 % entries.Count], (Side)(fill % 2), size: 1);
                }

                return SmallFill(context, quote.Value);
            });
            context.ShowNextNumber();
            return withheld;
        });
        test.Client($"Recover them all. One {test.Terms.ResendRequest} may ask for 2,500 at most.", async context =>
        {
            await context.RecoverAsync(lost.Value.Gap);
            await context.ConfirmAsync(Evidence.OfFill(lost.Value.Result, of: "the last lost fill"));
        });
    }

    private static Outbound<Fill> SmallFill(SuiteContext context, ClientRequest<MassQuote> quote) =>
        context.TradePart(quote.What.Entries[0], Side.Buy, atMost: LargestFill);

    private static (Outbound<Fill> Fill, Gap Gap) LoseOneSendOne(SuiteContext context, ClientRequest<MassQuote> quote)
    {
        var lost = context.Withhold(() => SmallFill(context, quote));
        SmallFill(context, quote);
        return lost;
    }

    private static async Task CloseBothGapsAsync(SuiteContext context, Recovery recovery, MassQuote stale)
    {
        var (terms, filled) = (context.Terms, false);
        context.Prompt(new ClientAction(ActionType.Recover));
        while (!recovery.IsComplete || !filled)
        {
            context.ListenForRequest();
            var inbound = recovery.IsComplete
                ? await context.ExpectAsync<object>($"a {terms.GapFill}", $"Answer the venue's {terms.GapNotice}.")
                : await context.ExpectAsync<object>(recovery.Expected(terms), Recovery.Remedy);
            if (inbound.What is Request { Command: MassQuote resent } && resent.QuoteId == stale.QuoteId)
            {
                const string Remedy = "Never resend a quote: its prices are old.";
                throw inbound.Fault(terms.MessageType, terms.GapFill, "the stale quote again", Remedy);
            }

            filled |= inbound.What is GapFilled;
            if (!recovery.IsComplete)
            {
                recovery.Follow(inbound, terms);
            }
        }
    }

    private static async Task ReplayPausesAsync(SuiteContext context, Recovery recovery)
    {
        context.Prompt(new ClientAction(ActionType.Recover));
        Inbound<object> inbound;
        do
        {
            inbound = await context.ExpectAsync<object>(recovery.Expected(context.Terms), Recovery.Remedy);
            recovery.Follow(inbound, context.Terms);
        }
        while (inbound.What is not Replayed { Paused: true } && !recovery.IsComplete);
    }

    /// <summary>Watches the client while the replay is held, and then lets the replay go on.</summary>
    private static async Task MustNotAskAgainAsync(SuiteContext context, string remedy)
    {
        if (await context.WatchForAsync<ResendRequested>(Hold) is { } second)
        {
            throw second.Fault(
                context.Terms.ResendRequest, "one at a time", "a second while the first was being served", remedy);
        }

        context.Session.PauseReplayAfter = null;
    }
}
