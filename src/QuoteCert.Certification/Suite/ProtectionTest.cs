using QuoteCert.Certification.Scripts;

namespace QuoteCert.Certification.Suite;

/// <summary>The one script of the four protection tests. Each arms its own counter, and a real fill trips it.</summary>
internal static class ProtectionTest
{
    public static void Write(Script test, ProtectionCounter counter, string name)
    {
        var terms = test.Terms;
        var first = test.ClientQuotesAndVenueAccepts(new QuoteRequirement(MinEntries: 2) { SizeOver = 100 });
        var tripping = ClientQuotesIntoAnOrder(test, first, counter);
        test.Venue(
            $"The quote trades on arrival and trips the {name} protection. The venue sends the {terms.Fill}, "
            + "cancels your quotes in the group, and rejects the message.",
            stage =>
            {
                var outcome = tripping.Value.Outcome;
                var trip = outcome.All<ProtectionTripped>()[0].What;
                stage.Note($"{name} tally {Math.Abs(trip.Counters):0.##}, threshold {trip.Threshold}.");
                return stage.ConfirmAsync(
                [
                    .. Evidence.OfFill(outcome.All<Fill>()[0]),
                    .. Evidence.OfUnsolicitedCancel(outcome.All<CancelAck>(ack => ack.Group == stage.Group)[0]),
                    Evidence.OfRejection(outcome.QuoteAck),
                ]);
            });

        test.VenueAccepts(ClientResets(test, tripping));

        // Two entries that are both accepted cannot both be on step 5's instrument.
        test.ClientQuotesAndVenueAccepts();
    }

    private static Later<Arrival<MassQuote>> ClientQuotesIntoAnOrder(
        Script test,
        Later<Arrival<MassQuote>> first,
        ProtectionCounter counter)
    {
        var requirement = new QuoteRequirement(MinEntries: 1)
        {
            Also = "on an instrument of the same group that step 1 did not quote",
            Avoid = () => first.Value.Instruments(),
        };
        return test.Client(requirement.Describe(test.Terms), async stage =>
        {
            int FindNew(MassQuote quote) =>
                quote.Entries.FindIndex(entry => !first.Value.Instruments().Contains(entry.Instrument));

            var quote = await stage.QuoteAsync(requirement, before: arriving =>
            {
                if (FindNew(arriving) is >= 0 and var index)
                {
                    Arm(stage, counter, arriving.Entries[index]);
                }
            });
            if (FindNew(quote.What) < 0)
            {
                var actual = $"{quote.What.Entries[0].Instrument} again";
                throw quote.Fault(
                    stage.Terms.Instrument, "an instrument not in step 1", actual, "Quote another one.", entry: 0);
            }

            if (quote.Outcome.Last<ProtectionTripped>() is null)
            {
                quote.MustBeAccepted(stage);
                throw quote.Fault(
                    "The quote", "it to trade on arrival", "no fill", "Send nothing but what the steps ask for.");
            }

            return quote;
        });
    }

    /// <summary>Rests an order in the entry's way, and sets a threshold that the resulting fill reaches.</summary>
    private static void Arm(Stage stage, ProtectionCounter counter, QuoteEntry entry)
    {
        var most = Math.Min(entry.SideOf(Side.Buy).Side.Size, 100);
        var size = stage.Random.Next((most + 1) / 2, most + 1);
        var threshold = counter is ProtectionCounter.TradedQuantity or ProtectionCounter.BuySell ? size : 1;
        var limits = ProtectionLimits.None.With(counter, threshold);
        stage.Exchange.Apply(new SetProtections(stage.Participant, stage.Group, limits));
        stage.Exchange.Apply(stage.HouseOrder(entry, Side.Buy, size));
    }

    private static Later<Arrival<MassQuote>> ClientResets(Script test, Later<Arrival<MassQuote>> tripping)
    {
        var requirement = new QuoteRequirement(MinEntries: 1)
        {
            Also = "on the instrument of step 3",
            ResetProtection = true,
        };
        return test.Client(requirement.Describe(test.Terms), async stage =>
        {
            var traded = tripping.Value.Outcome.All<Fill>()[0].What.Instrument;
            var action = requirement.Action(stage, [QuoteRequirement.Suggest(traded, size: 50)]);
            var quote = await stage.QuoteAsync(requirement, action);
            if (!quote.Instruments().Contains(traded))
            {
                var actual = $"{quote.What.Entries[0].Instrument}";
                throw quote.Fault(
                    stage.Terms.Instrument, traded, actual, "Quote the instrument that traded.", entry: 0);
            }

            quote.MustBeAccepted(stage);
            return quote;
        });
    }
}
