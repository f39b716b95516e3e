using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Steps;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Cases;

/// <summary>Cancels by the client and by the venue.</summary>
internal static class CancelTests
{
    public static void ByInstrument(Script test)
    {
        var quote = test.ClientQuotesAndVenueAccepts();
        var cancel = test.ClientCancels(
            CancelScope.Instrument,
            "for two of those instruments",
            [quote],
            action => action with { Instruments = [.. quote.Value.Instruments().Take(2).Select(Named)] },
            warn: (sent, _) => sent.What.Targets.Count > 1
                ? null
                : "The cancel named one instrument. CME's test asks for two, though it also says one or more.");
        test.VenueAcknowledges(cancel);

        static SuggestedInstrument Named(Instrument instrument) => new(instrument.SecurityId, instrument.Description);
    }

    public static void ByGroup(Script test)
    {
        var first = test.ClientQuotesAndVenueAccepts();
        var second = test.ClientQuotesAndVenueAccepts(new QuoteRequirement(MinEntries: 1) { InSecondGroup = true });
        var cancel = test.ClientCancels(
            CancelScope.Group,
            "for the first group",
            [first, second],
            warn: (sent, context) => sent.Acknowledgment(context).What.Group == context.Group
                ? null
                : $"The cancel was for the second group. CME's test asks for the first, {context.Group}.");
        test.Venue($"The venue sends a {test.Terms.CancelAck}. The other group's quotes still rest.", context =>
        {
            var ack = cancel.Value.Acknowledgment(context);
            var other = ack.What.Group == context.Group ? second.Value.Instruments().First().Group : context.Group;
            var resting = context.Exchange.View.QuoteCount(context.Quoter, other);
            if (resting == 0)
            {
                throw cancel.Value.Fault(
                    $"Group {other}", "its quotes to be resting", "none", "Cancel one group only.");
            }

            context.Note($"Quotes still resting in group {other}: {resting}.");
            return context.ConfirmAsync(Evidence.OfCancel(ack, context.Terms));
        });
    }

    public static void All(Script test)
    {
        var terms = test.Terms;
        var cancel = test.ClientCancelsAll(test.ClientQuotesAndVenueAccepts());
        if (terms.IsPlainFix)
        {
            test.VenueAcknowledges(cancel);
            return;
        }

        var text = $"The venue sends a {terms.CancelAck} for each group you may quote, even with nothing resting.";
        test.Venue(text, context =>
        {
            var (own, last) = (cancel.Value.Acknowledgment(context), cancel.Value.Outcome.All<CancelAck>()[^1]);
            return context.ConfirmAsync(
            [
                .. Evidence.OfCancel(own, terms, $"the acknowledgment for group {own.What.Group}"),
                Evidence.From(last, "lastGroup", Field.CancelledGroup, "the last acknowledgment"),
            ]);
        });
    }

    public static void ByQuoteSet(Script test)
    {
        var quote = test.ClientQuotesAndVenueAccepts();
        var cancel = test.ClientCancels(
            CancelScope.QuoteSet,
            $"and a {Field.SetId} from step 1",
            [quote],
            action => action with { QuoteSetId = quote.Value.What.Entries[0].SetId.ToString() });
        test.VenueAcknowledges(cancel);
    }

    public static void Unsolicited(Script test)
    {
        var terms = test.Terms;
        var first = test.ClientQuotesAndVenueAccepts();
        var dropped = test.VenueAwaits("The venue drops the connection, and cancels your quotes.", async context =>
        {
            await context.RestoreAsync(first);
            return VenueCancel(context, context.Record(context.DropLink), CancelCause.Disconnect);
        });
        test.Client($"Reconnect and send {terms.ALogon}, keeping your sequence numbers.", context =>
            context.LogonAsync());
        test.Client($"Send a {terms.ResendRequest} that covers the gap. The venue resends its cancel.", async context =>
        {
            await context.RecoverAsync(dropped.Value.Gap());
            await context.ConfirmAsync(Evidence.OfUnsolicitedCancel(dropped.Value));
        });

        var second = test.ClientQuotesAndVenueAccepts();
        var loggedOut = test.Client($"Send a {terms.Logout}, leaving your quotes in the book.", async context =>
        {
            List<Outbound<IParticipantEvent>> cancels = [];
            context.Observer.Reported += (report, _) =>
                cancels.AddRange(report.What is CancelAck { Cause: CancelCause.Logout } ? [report] : []);
            await context.RestoreAsync(second);
            await context.LogoutAsync();
            return VenueCancel(context, new Outcome(cancels), CancelCause.Logout);
        });
        test.Venue($"The venue answers with a {terms.Logout}, and cancels your quotes.", context =>
            context.ConfirmAsync());
        test.Client($"Log on again, and send a {terms.ResendRequest} to recover the venue's cancel.", async context =>
        {
            await context.LogonAsync();
            await context.RecoverAsync(loggedOut.Value.Gap());
        });

        test.ClientQuotes(new QuoteRequirement(MinEntries: 2));
        test.Venue("The venue accepts every entry. Then an operator cancels the group.", context =>
            context.ConfirmAsync(Evidence.OfUnsolicitedCancel(context.OperatorCancels())));
    }

    /// <summary>A system that always cancels before it leaves gives the venue nothing to cancel.</summary>
    private static Outbound<CancelAck> VenueCancel(SuiteContext context, Outcome outcome, CancelCause cause)
    {
        var cancel = outcome.Last<CancelAck>(ack => ack.Cause == cause && ack.Group == context.Group);
        if (cancel is null && context.Others.Pulls > 0)
        {
            context.Warn($"Step {context.StepNumber}: your system had cancelled its quotes before the link ended, so "
                + "the venue's cancel for that was not tested. An operator's cancel took its place.");
            return context.OperatorCancels();
        }

        return cancel ?? throw new StepFailedException(new Finding(
            "Your quotes",
            "them to be resting",
            "none for the venue to cancel",
            "This test is about the venue's cancels: stay logged on until a step says otherwise."));
    }
}
