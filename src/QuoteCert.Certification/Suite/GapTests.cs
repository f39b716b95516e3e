using QuoteCert.Certification.Contract;
using QuoteCert.Certification.Scripts;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite;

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
        var lost = test.VenueMakes("The venue accepts it. Of four fills, the first and third are lost.", stage =>
        {
            stage.Gateway.PauseReplayAfter = 0;
            return (First: LoseOneSendOne(stage, quote.Value), Second: LoseOneSendOne(stage, quote.Value));
        });
        test.Client($"Recover both gaps, with one {test.Terms.ResendRequest} open at a time.", async stage =>
        {
            var (first, second) = lost.Value;
            var recovery = new Recovery(first.Gap, second.Gap);
            await ReplayPausesAsync(stage, recovery);
            await MustNotAskAgainAsync(stage, "Wait for one replay to end before you ask for the next.");
            await stage.FinishRecoveryAsync(recovery);
            await stage.ConfirmAsync(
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
            stage =>
            {
                stage.Gateway.ForgetReceived(1);
                var withheld = stage.Withhold(() => SmallFill(stage, quote.Value));
                stage.Gateway.SendProbe();
                return withheld;
            });
        var text = $"Recover the fill with a {terms.ResendRequest}. "
            + $"Answer the venue's {terms.GapNotice} with a {terms.GapFill}, not with the stale quote.";
        test.Client(text, async stage =>
        {
            await CloseBothGapsAsync(stage, new Recovery(lost.Value.Gap), stale: quote.Value.What);
            await stage.ConfirmAsync(Evidence.OfFill(lost.Value.Result));
        });
    }

    public static void LiveDuringResend(Script test)
    {
        var terms = test.Terms;
        var quote = test.ClientQuotes(Deep);
        var loss = $"The venue accepts it. Four fills are lost, which only a {terms.KeepAlive} reveals.";
        var lost = test.VenueMakes(loss, stage =>
        {
            var withheld = stage.Withhold(() =>
                Enumerable.Range(0, 4).Select(_ => SmallFill(stage, quote.Value)).ToList());
            stage.Gateway.PauseReplayAfter = 2;
            stage.ShowTheNextNumber();
            return withheld;
        });
        var text = $"Send one {terms.ResendRequest}. A live fill comes in the middle of the replay: do not ask again.";
        test.Client(text, async stage =>
        {
            var recovery = new Recovery(lost.Value.Gap);
            await ReplayPausesAsync(stage, recovery);
            var live = SmallFill(stage, quote.Value);
            await MustNotAskAgainAsync(stage, "Queue live messages while a replay is under way.");
            await stage.FinishRecoveryAsync(recovery);

            // An engine may drop the live fill instead of queueing it, and ask for it once it sees that it is missing.
            stage.ShowTheNextNumber();
            await stage.ConfirmAsync(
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
        var lost = test.VenueMakes($"The venue accepts every entry. Over {LargeGapFills:N0} fills are lost.", stage =>
        {
            var entries = quote.Value.What.Entries;
            var withheld = stage.Withhold(() =>
            {
                for (var fill = 0; fill < LargeGapFills; fill++)
                {
                    stage.Trade(entries[fill / 2 % entries.Count], (Side)(fill % 2), size: 1);
                }

                return SmallFill(stage, quote.Value);
            });
            stage.ShowTheNextNumber();
            return withheld;
        });
        test.Client($"Recover them all. One {test.Terms.ResendRequest} may ask for 2,500 at most.", async stage =>
        {
            await stage.RecoverAsync(lost.Value.Gap);
            await stage.ConfirmAsync(Evidence.OfFill(lost.Value.Result, of: "the last lost fill"));
        });
    }

    private static Outbound<Fill> SmallFill(Stage stage, Arrival<MassQuote> quote) =>
        stage.TradePart(quote.What.Entries[0], Side.Buy, atMost: LargestFill);

    private static (Outbound<Fill> Fill, Gap Gap) LoseOneSendOne(Stage stage, Arrival<MassQuote> quote)
    {
        var lost = stage.Withhold(() => SmallFill(stage, quote));
        SmallFill(stage, quote);
        return lost;
    }

    private static async Task CloseBothGapsAsync(Stage stage, Recovery recovery, MassQuote stale)
    {
        var (terms, filled) = (stage.Terms, false);
        stage.Prompt(new ClientAction(ActionType.Recover));
        while (!recovery.IsComplete || !filled)
        {
            stage.ListenForCommand();
            var heard = recovery.IsComplete
                ? await stage.HearAsync<object>($"a {terms.GapFill}", $"Answer the venue's {terms.GapNotice}.")
                : await stage.HearAsync<object>(recovery.Expected(terms), Recovery.Remedy);
            if (heard.What is MassQuote resent && resent.QuoteId == stale.QuoteId)
            {
                const string Remedy = "Never resend a quote: its prices are old.";
                throw heard.Fault(terms.MessageType, terms.GapFill, "the stale quote again", Remedy);
            }

            filled |= heard.What is GapFilled;
            if (!recovery.IsComplete)
            {
                recovery.Follow(heard, terms);
            }
        }
    }

    private static async Task ReplayPausesAsync(Stage stage, Recovery recovery)
    {
        stage.Prompt(new ClientAction(ActionType.Recover));
        Heard<object> heard;
        do
        {
            heard = await stage.HearAsync<object>(recovery.Expected(stage.Terms), Recovery.Remedy);
            recovery.Follow(heard, stage.Terms);
        }
        while (heard.What is not Replayed { Paused: true } && !recovery.IsComplete);
    }

    /// <summary>Watches the client while the replay is held, and then lets the replay go on.</summary>
    private static async Task MustNotAskAgainAsync(Stage stage, string remedy)
    {
        if (await stage.WatchForAsync<ResendRequested>(Hold) is { } second)
        {
            throw second.Fault(
                stage.Terms.ResendRequest, "one at a time", "a second while the first was being served", remedy);
        }

        stage.Gateway.PauseReplayAfter = null;
    }
}
