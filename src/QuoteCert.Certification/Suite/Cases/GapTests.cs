using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Steps;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Cases;

/// <summary>Session tests about lost messages. Every message that is lost is a real fill.</summary>
internal static class GapTests
{
    private const int LargeGapFills = 2_600;
    private const int LargestFill = 10;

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
            var recovery = RecoveryStep.Begin(context, first.Gap, second.Gap);
            await recovery.UntilReplayPausesAsync();
            await recovery.MustNotAskAgainAsync("Wait for one replay to end before you ask for the next.");
            await recovery.FinishAsync();
            await recovery.ConfirmWithoutRepeatAsync(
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
                // Other messages may have come in right behind the quote.
                var since = context.Session.Numbers.NextInbound - quote.Value.Request.Sequence;
                context.Session.ForgetReceived((int)(since ?? 1));
                var withheld = context.Withhold(() => SmallFill(context, quote.Value));
                context.Session.SendProbe();
                return withheld;
            });
        var text = $"Recover the fill with a {terms.ResendRequest}. "
            + $"Answer the venue's {terms.GapNotice} with a {terms.GapFill}, not with the stale quote.";
        test.Client(text, async context =>
        {
            await CloseBothGapsAsync(context, lost.Value.Gap, stale: quote.Value);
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
            var recovery = RecoveryStep.Begin(context, lost.Value.Gap);
            await recovery.UntilReplayPausesAsync();
            var live = SendLiveMessage(context, quote.Value);
            await recovery.MustNotAskAgainAsync("Queue live messages while a replay is under way.");
            await recovery.FinishAsync();

            // An engine may drop the live fill instead of queueing it, and ask for it once it sees that it is missing.
            context.ShowNextNumber();
            await context.ConfirmAsync(
            [
                .. Evidence.OfFill(lost.Value.Result[^1], "lostFill", "the last lost fill"),
                .. live,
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

    /// <summary>A system may pull its quotes when it sees a gap. Then a cancel serves as well as a fill.</summary>
    private static Evidence[] SendLiveMessage(SuiteContext context, ClientRequest<MassQuote> quote)
    {
        if (context.Others.Pulls == 0 || quote.Rests(context))
        {
            return Evidence.OfFill(SmallFill(context, quote), "liveFill", "the live fill");
        }

        context.Note("Your system had cancelled its quote, so the live message was an operator's cancel.");
        return Evidence.OfUnsolicitedCancel(context.OperatorCancels());
    }

    private static async Task CloseBothGapsAsync(SuiteContext context, Gap lost, ClientRequest<MassQuote> stale)
    {
        var (terms, filled) = (context.Terms, false);
        var recovery = RecoveryStep.Begin(context, lost);
        context.ListenForRequest(matches: command => command is MassQuote resent
            && resent.Entries.SequenceEqual(stale.What.Entries)
            && (resent.QuoteId == stale.What.QuoteId
                || context.Session.Numbers.NextInbound - 1 == stale.Request.Sequence));
        while (!recovery.IsComplete || !filled)
        {
            var inbound = recovery.IsComplete
                ? await context.ExpectAsync<object>($"a {terms.GapFill}", $"Answer the venue's {terms.GapNotice}.")
                : await recovery.NextAsync();
            if (inbound.What is Request)
            {
                const string Remedy = "Never resend a quote: its prices are old.";
                throw inbound.Fault(terms.MessageType, terms.GapFill, "the stale quote again", Remedy);
            }

            filled |= inbound.What is GapFilled;
        }
    }
}
