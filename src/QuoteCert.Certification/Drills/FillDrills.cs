using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;

namespace QuoteCert.Certification.Drills;

/// <summary>The tests in which the client trades.</summary>
internal static class FillDrills
{
    public static async Task PartialAsync(DrillContext context)
    {
        var target = context.PickTargets(leastSize: 2)[0];
        var (quotes, filledAt) = (context.Follow(target.Instrument.Group), context.Elapsed);
        context.Act(() => $"The venue fills {target.Describe(context.TakePart(target))}.");

        TimeSpan? requotedAt = null;
        context.Listen<AnsweredQuote>((answered, _) => requotedAt ??=
            answered.Quote.Entries.Exists(entry => entry.Instrument == target.Instrument) ? context.Elapsed : null);
        await context.ExpectRequoteAsync(quotes, filledAt, FindingKind.StaysOutAfterFill);
        if (requotedAt is { } requoted)
        {
            context.Log.ClientTook(Reaction.Requote, requoted - filledAt, "The client quoted the instrument again");
        }
    }

    /// <summary>It takes two trades, since only a second fill tells its own size from the cumulative size.</summary>
    public static async Task FullAsync(DrillContext context)
    {
        var target = context.PickTargets()[0];
        var (view, client, filledAt) = (context.Exchange.View, context.Quoter, context.Elapsed);
        var gone = new Shortfall(target.Instrument.Group, Lack.Everything, $"nothing in place of {target}");
        var quotes = context.Following = new RequoteTracker(
            context.Exchange, () => view.QuoteOf(client, target.Instrument)?[target.Side] is null ? [gone] : []);
        context.Act(() =>
        {
            var first = context.TakePart(target);
            if (first.Order.Leaves == 0)
            {
                return $"The venue fills {target.Describe(first)}.";
            }

            context.Sweep([(target, first.Order.Leaves)], ProtectionLimits.None);
            return $"The venue fills {target.Describe(first)}, and then the rest.";
        });

        // A side that a position limit holds back returns when the position does.
        await context.DeliveredAsync(context.Mark());
        if (!context.Log.Allows(FindingKind.StaysOutAfterFill)
            && !await context.UntilAsync(quotes.IsBack, DrillTrades.QuietSpell)
            && context.OtherSideOf(target) is { } other)
        {
            var lots = Math.Min(target.Quoted.Size, other.Quoted.Size);
            context.Act(() => "In case the client is at a limit, the venue trades back "
                + $"{other.Describe(context.Sweep([(other, lots)], ProtectionLimits.None))}.");
        }

        await context.ExpectRequoteAsync(quotes, filledAt, FindingKind.StaysOutAfterFill);
    }

    public static Task BustAsync(DrillContext context)
    {
        if (context.Exchange.Market.Rules.BustableTrades == 0)
        {
            throw new NotRunException("The venue is set to remember no trades, so it cannot bust one.");
        }

        var target = context.PickTargets()[0];
        var quotes = context.Follow(target.Instrument.Group);
        var absence = context.Baseline.HasLeftATradedOption
            ? FindingKind.StaysOutAfterFill
            : FindingKind.StaysOutAfterBust;
        context.Act(() =>
        {
            var fill = context.TakePart(target);
            context.Apply(new BustTrade(fill.TradeId));
            return $"The venue fills {target.Describe(fill)}, and busts the trade.";
        });
        return context.ExpectRequoteAsync(quotes, context.Elapsed, absence);
    }

    /// <summary>
    /// A session layer drops a copy that has the first one's number. FIX can also send it under a new number, and then
    /// only the application can tell, by its ExecID. Each copy is of another option, so that a report can say which.
    /// </summary>
    public static Task DuplicateAsync(DrillContext context)
    {
        var isILink3 = context.Terms.IsILink3;
        var targets = context.PickTargets().DistinctBy(target => target.Instrument).Take(isILink3 ? 1 : 2).ToList();
        var quotes = context.Follow(targets[0].Instrument.Group);
        foreach (var target in targets)
        {
            var renumber = !isILink3 && target == targets[^1];
            var how = renumber ? "a new number, with PossResend (97)"
                : $"the same number, with {(isILink3 ? "PossRetransFlag (9765)" : "PossDupFlag (43)")}";
            context.Act(() =>
            {
                Fill fill = default;
                var outcome = context.Record(() => fill = context.TakePart(target));
                foreach (var (_, _, number) in outcome.All<Fill>())
                {
                    context.Participant.Fills.NoteResent(number, number.Sequence, renumber);
                }

                foreach (var message in outcome.Sent)
                {
                    context.Session.SendDuplicate(message.Bytes, renumber);
                }

                return $"The venue fills {target.Describe(fill)}, and sends the report again under {how}.";
            });
        }

        return context.ExpectRequoteAsync(quotes, context.Elapsed, FindingKind.StaysOutAfterFill);
    }
}
