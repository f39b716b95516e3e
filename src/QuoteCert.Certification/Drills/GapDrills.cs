using QuoteCert.Certification.Api;
using QuoteCert.Venue.Sessions;
using static QuoteCert.Certification.Harness.TestContext;

namespace QuoteCert.Certification.Drills;

/// <summary>The tests in which a message is lost while the link stays up.</summary>
internal static class GapDrills
{
    public static async Task LostFillAsync(DrillContext context)
    {
        var target = context.PickTargets()[0];
        var (quotes, lostAt) = (context.Follow(target.Instrument.Group), context.Elapsed);
        var before = context.Session.Numbers;
        context.LoseFill(target);

        // Enough to show up a client that asks again at each message ahead of a gap, however quick the link is.
        var recovery = new TimedRecovery(context, before);
        for (var sent = 0; sent <= SessionChecks.MostRequests; sent++)
        {
            context.Session.SendKeepAlive();
        }

        await recovery.JudgeAsync(lostAt);
        var absence = FindingKind.NoRequote with
        {
            Remedy = "Go on quoting once a gap is closed. "
                + $"If you stay out after a fill, add --allow {FindingKind.StaysOutAfterFill.Id}.",
        };
        await context.ExpectRequoteAsync(quotes, lostAt, absence);
    }

    /// <summary>A quote that is resent is found by <see cref="SessionChecks"/>.</summary>
    public static async Task LostQuoteAsync(DrillContext context)
    {
        var (session, terms) = (context.Session, context.Terms);
        var quotes = context.Follow();

        // No answer to an earlier probe may be in flight when the gap opens.
        var mark = context.Mark();
        await context.UntilAsync(() => mark.KnownAt is not null, TimeSpan.MaxValue);
        await context.ProvokeAsync(() => context.SessionChecks.LatestQuote is not null);
        var (next, lostAt) = (session.Numbers.NextInbound, context.Elapsed);
        context.Act($"The venue loses track of the client's latest {terms.MassQuote}.", () =>
            session.ForgetReceived(next - context.SessionChecks.LatestQuote!.Value.Number));

        var (isNoticed, hasLoggedOnAgain) = (false, false);
        context.Listen<GapNoticed>((_, _) => isNoticed = true);
        context.Listen<LoggedOn>((_, _) => hasLoggedOnAgain = true);
        bool IsClosed() => hasLoggedOnAgain || session.Numbers.NextInbound >= next;

        // Only a quiet client is probed. On iLink 3 a busy one's answer would skip the gap before it had heard of it.
        if (!await context.UntilAsync(() => isNoticed, DrillTrades.QuietSpell))
        {
            lostAt = context.Elapsed;
            session.SendProbe();
        }

        if (await context.UntilAsync(IsClosed, context.Timeout))
        {
            context.Log.ClientTook(Reaction.Recover, context.Elapsed - lostAt, "The client had closed its gap");
        }
        else
        {
            var advice = await context.AwaitLateAsync(IsClosed);
            var kind = FindingKind.GapNotRecovered with
            {
                Subject = $"The venue's {terms.GapNotice}",
                Expected = $"a {terms.GapFill}",
                Remedy = $"Skip the gap, or nothing more of yours is accepted. {advice}",
            };
            context.Raise(kind, $"none in {Seconds(context.Timeout)}");
        }

        if (!IsClosed())
        {
            context.WhyNotRun = "The gap in the client's numbers was still open.";
            return;
        }

        var absence = FindingKind.NoRequote with { Remedy = "Go on quoting once a gap is closed." };
        await context.ExpectRequoteAsync(quotes, lostAt, absence);
    }
}
