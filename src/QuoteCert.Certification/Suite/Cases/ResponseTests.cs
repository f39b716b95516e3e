using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Steps;

namespace QuoteCert.Certification.Suite.Cases;

/// <summary>The four mass quote scenarios of the FIX 4.2 specification, which turn on QuoteResponseLevel.</summary>
internal static class ResponseTests
{
    public static void None(Script test)
    {
        var quote = test.ClientQuotes(new QuoteRequirement(MinEntries: 1) { ResponseLevel = ResponseLevel.Never });
        test.Venue(
            $"The venue sends no acknowledgment. It trades the quote and sends a {test.Terms.Fill}.",
            context => context.ConfirmAsync(Evidence.OfFill(context.TradePart(quote.Value.What.Entries[0], Side.Buy))));
    }

    public static void Errors(Script test)
    {
        var requirement = new QuoteRequirement(MinEntries: 1) { ResponseLevel = ResponseLevel.OnError };
        test.ClientQuotes(requirement);
        test.Venue("The venue applies it in silence.", _ => { });

        var failed = test.Client($"Quote again. {requirement.Describe(test.Terms)}", context =>
            context.QuoteAsync(requirement, before: arriving => context.Invalidate(arriving, index: 0)));
        test.Venue(
            "The venue alters a price so that the quote fails, "
            + $"and sends a {test.Terms.QuoteAck} with {Field.RejectReason}.",
            context => context.ConfirmAsync(Evidence.OfRejection(failed.Value.Outcome.QuoteAck)));

        test.ClientQuotes(requirement with { Also = "as a revision of the quote that failed" });
        test.Venue("The venue applies it in silence.", _ => { });
    }

    public static void All(Script test) => test.ClientQuotesAndVenueAccepts(new QuoteRequirement(MinEntries: 1));

    public static void CancelAll(Script test)
    {
        var quote = test.ClientQuotes(new QuoteRequirement(MinEntries: 1) { ResponseLevel = null });
        test.VenueAcknowledges(test.ClientCancelsAll(quote));
    }
}
