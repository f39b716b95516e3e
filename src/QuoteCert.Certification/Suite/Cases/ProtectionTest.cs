using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Steps;

namespace QuoteCert.Certification.Suite.Cases;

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
            context =>
            {
                var outcome = tripping.Value.Outcome;
                var trip = outcome.All<ProtectionTripped>()[0].What;
                context.Note($"{name} tally {Math.Abs(trip.Count):0.##}, threshold {trip.Threshold}.");
                return context.ConfirmAsync(
                [
                    .. Evidence.OfFill(outcome.All<Fill>(fill => fill.Order.IsQuote)[0]),
                    .. Evidence.OfUnsolicitedCancel(outcome.All<CancelAck>(ack => ack.Group == context.Group)[0]),
                    Evidence.OfRejection(outcome.QuoteAck),
                ]);
            });

        test.VenueAccepts(ClientResets(test, tripping));
        test.VenueAccepts(ClientQuotesAnother(test, tripping));
    }

    private static Instrument Traded(ClientRequest<MassQuote> tripping) =>
        tripping.Outcome.All<Fill>(fill => fill.Order.IsQuote)[0].What.Instrument;

    private static StepResult<ClientRequest<MassQuote>> ClientQuotesIntoAnOrder(
        Script test,
        StepResult<ClientRequest<MassQuote>> first,
        ProtectionCounter counter)
    {
        var requirement = new QuoteRequirement(MinEntries: 1)
        {
            Also = "on an instrument of the same group that step 1 did not quote",
            Avoid = () => first.Value.Instruments(),
        };
        return test.Client(requirement.Describe(test.Terms), async context =>
        {
            int FindNew(MassQuote quote) =>
                quote.Entries.FindIndex(entry => !first.Value.Instruments().Contains(entry.Instrument));

            var quote = await context.QuoteAsync(requirement, before: arriving =>
            {
                if (FindNew(arriving) is >= 0 and var index)
                {
                    Arm(context, counter, arriving.Entries[index]);
                }
            });
            if (FindNew(quote.What) < 0)
            {
                var actual = $"{quote.What.Entries[0].Instrument} again";
                throw quote.Fault(
                    context.Terms.Instrument, "an instrument not in step 1", actual, "Quote another one.", entry: 0);
            }

            if (quote.Outcome.Last<ProtectionTripped>() is null)
            {
                quote.MustBeAccepted(context);
                throw quote.Fault(
                    "The quote", "it to trade on arrival", "no fill", "Send no orders in its instrument meanwhile.");
            }

            return quote;
        });
    }

    /// <summary>Rests an order in the entry's way, and sets a threshold that the resulting fill reaches.</summary>
    private static void Arm(SuiteContext context, ProtectionCounter counter, QuoteEntry entry)
    {
        var most = Math.Min(entry.SideOf(Side.Buy).Side.Size, 100);
        var size = context.Random.Next((most + 1) / 2, most + 1);
        var threshold = counter is ProtectionCounter.TradedQuantity or ProtectionCounter.BuySell ? size : 1;
        var limits = ProtectionLimits.None.With(counter, threshold);
        context.Apply(new SetProtections(context.Quoter, context.Group, limits));
        context.Apply(context.HouseOrder(context.Target(entry, Side.Buy), size));
    }

    private static StepResult<ClientRequest<MassQuote>> ClientResets(
        Script test, StepResult<ClientRequest<MassQuote>> tripping)
    {
        var requirement = new QuoteRequirement(MinEntries: 1)
        {
            Also = "on the instrument of step 3",
            ResetProtection = true,
        };
        return test.Client(requirement.Describe(test.Terms), async context =>
        {
            var traded = Traded(tripping.Value);
            var action = requirement.Action(context, [QuoteRequirement.Suggest(traded, size: 50)]);
            var quote = await context.QuoteAsync(requirement, action);
            if (!quote.Instruments().Contains(traded))
            {
                var actual = $"{quote.What.Entries[0].Instrument}";
                throw quote.Fault(
                    context.Terms.Instrument, traded, actual, "Quote the instrument that traded.", entry: 0);
            }

            quote.MustBeAccepted(context);
            return quote;
        });
    }

    private static StepResult<ClientRequest<MassQuote>> ClientQuotesAnother(
        Script test, StepResult<ClientRequest<MassQuote>> tripping)
    {
        var requirement = new QuoteRequirement(MinEntries: 2)
        {
            Also = "including an instrument other than that of step 5",
            Avoid = () => [Traded(tripping.Value)],
        };
        return test.Client(requirement.Describe(test.Terms), async context =>
        {
            var (quote, traded) = (await context.QuoteAsync(requirement), Traded(tripping.Value));
            if (quote.Instruments().All(instrument => instrument == traded))
            {
                const string Remedy = "The reset opens the whole group: quote another instrument too.";
                throw quote.Fault(
                    context.Terms.Instrument, "an instrument not in step 5", $"{traded} again", Remedy, entry: 1);
            }

            quote.MustBeAccepted(context);
            return quote;
        });
    }
}
