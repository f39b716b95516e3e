namespace QuoteCert.Certification.Drills;

/// <summary>The tests in which the client trades.</summary>
internal static class FillDrills
{
    public static async Task PartialAsync(DrillStage stage)
    {
        var target = stage.PickTargets(leastSize: 2)[0];
        var (comeback, filledAt) = (stage.Follow(target.Instrument.Group), stage.Now);
        stage.Act(() => $"The venue fills {target.Describe(stage.TakePart(target))}.");

        Timestamp? requotedAt = null;
        stage.Listen<Answered>((answered, _) => requotedAt ??=
            answered.Quote.Entries.Exists(entry => entry.Instrument == target.Instrument) ? stage.Now : null);
        await stage.ExpectAsync(comeback, filledAt, Offence.StaysOutAfterFill);
        if (requotedAt is { } requoted)
        {
            stage.Log.ClientTook(Reaction.Requote, requoted - filledAt, "The client quoted the instrument again");
        }
    }

    public static Task FullAsync(DrillStage stage)
    {
        var target = stage.PickTargets()[0];
        var (view, client) = (stage.Exchange.View, stage.Session.Participant);
        var comeback = stage.Follow(
            "filled sides", () => view.QuoteOf(client, target.Instrument)?[target.Side] is null ? 0 : 1);
        stage.Act(() => $"The venue fills {target.Describe(stage.TakeAll(target))}.");
        return stage.ExpectAsync(comeback, stage.Now, Offence.StaysOutAfterFill);
    }

    public static Task BustAsync(DrillStage stage)
    {
        if (stage.Exchange.Market.Rules.BustableTrades == 0)
        {
            throw new NotRunException("The venue is set to remember no trades, so it cannot bust one.");
        }

        var target = stage.PickTargets()[0];
        var comeback = stage.Follow(target.Instrument.Group);
        stage.Act(() =>
        {
            var fill = stage.TakePart(target);
            stage.Exchange.Apply(new BustTrade(fill.TradeId));
            return $"The venue fills {target.Describe(fill)}, and busts the trade.";
        });
        return stage.ExpectAsync(comeback, stage.Now, Offence.StaysOutAfterBust);
    }
}
