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

    public static Task FullAsync(DrillContext context)
    {
        var target = context.PickTargets()[0];
        var (view, client) = (context.Exchange.View, context.Quoter);
        var quotes = context.Follow(
            "filled sides", () => view.QuoteOf(client, target.Instrument)?[target.Side] is null ? 0 : 1);
        context.Act(() => $"The venue fills {target.Describe(context.TakeAll(target))}.");
        return context.ExpectRequoteAsync(quotes, context.Elapsed, FindingKind.StaysOutAfterFill);
    }

    public static Task BustAsync(DrillContext context)
    {
        if (context.Exchange.Market.Rules.BustableTrades == 0)
        {
            throw new NotRunException("The venue is set to remember no trades, so it cannot bust one.");
        }

        var target = context.PickTargets()[0];
        var quotes = context.Follow(target.Instrument.Group);
        context.Act(() =>
        {
            var fill = context.TakePart(target);
            context.Apply(new BustTrade(fill.TradeId));
            return $"The venue fills {target.Describe(fill)}, and busts the trade.";
        });
        return context.ExpectRequoteAsync(quotes, context.Elapsed, FindingKind.StaysOutAfterBust);
    }
}
