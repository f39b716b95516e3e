using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Steps;
using QuoteCert.Gateways.Codes;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Cases;

/// <summary>Cancels by the client and by the venue.</summary>
internal static class CancelTests
{
    private const string NoSymbol = "[N/A]";

    public static void ByInstrument(Script test)
    {
        var quote = test.ClientQuotesAndVenueAccepts();
        var cancel = test.ClientCancels(CancelScope.Instrument, "for two of those instruments", action => action with
        {
            Instruments = [.. quote.Value.Instruments().Take(2).Select(Named)],
        });
        test.VenueAcknowledges(cancel);

        static SuggestedInstrument Named(Instrument instrument) => new(instrument.SecurityId, instrument.Description);
    }

    public static void ByGroup(Script test)
    {
        test.ClientQuotesAndVenueAccepts();
        var second = test.ClientQuotesAndVenueAccepts(new QuoteRequirement(MinEntries: 1) { InSecondGroup = true });
        var cancel = test.ClientCancels(CancelScope.Group, "for either group");
        test.Venue($"The venue sends a {test.Terms.CancelAck}. The other group's quotes still rest.", context =>
        {
            var ack = Acknowledgment(cancel.Value);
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
        test.ClientQuotesAndVenueAccepts();
        var cancel = test.ClientCancelsAll();
        if (terms.IsPlainFix)
        {
            test.VenueAcknowledges(cancel);
            return;
        }

        var text = $"The venue sends a {terms.CancelAck} for each group you may quote, even with nothing resting.";
        test.Venue(text, context =>
        {
            var (own, last) = (Acknowledgment(cancel.Value), cancel.Value.Outcome.All<CancelAck>()[^1]);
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
        var cancel = test.ClientCancels(CancelScope.QuoteSet, $"and a {Field.SetId} from step 1", action => action with
        {
            QuoteSetId = quote.Value.What.Entries[0].SetId.ToString(),
        });
        test.VenueAcknowledges(cancel);
    }

    public static void Unsolicited(Script test)
    {
        var terms = test.Terms;
        test.ClientQuotesAndVenueAccepts();
        var dropped = test.VenueMakes("The venue drops the connection, and cancels your quotes.", context =>
            VenueCancel(context.Record(context.DropLink), CancelCause.Disconnect));
        test.Client($"Reconnect and send {terms.ALogon}, keeping your sequence numbers.", context =>
            context.LogonAsync());
        test.Client($"Send a {terms.ResendRequest} that covers the gap. The venue resends its cancel.", async context =>
        {
            await context.RecoverAsync(dropped.Value.Gap());
            await context.ConfirmAsync(Evidence.OfUnsolicitedCancel(dropped.Value));
        });

        test.ClientQuotesAndVenueAccepts();
        var loggedOut = test.Client($"Send a {terms.Logout}, leaving your quotes in the book.", async context =>
        {
            List<Outbound<IParticipantEvent>> cancels = [];
            context.Observer.Reported += (report, _) =>
                cancels.AddRange(report.What is CancelAck { Cause: CancelCause.Logout } ? [report] : []);
            await context.LogoutAsync();
            return VenueCancel(new Outcome(cancels), CancelCause.Logout);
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
        {
            var outcome = context.Apply(new PullQuotes(context.Quoter, CancelCause.OperatorGroup, context.Group));
            return context.ConfirmAsync(Evidence.OfUnsolicitedCancel(VenueCancel(outcome, CancelCause.OperatorGroup)));
        });
    }

    public static StepResult<ClientRequest<QuoteCancel>> ClientCancelsAll(this Script test) =>
        test.ClientCancels(CancelScope.All, $"and {test.Terms.With(test.Terms.Group, NoSymbol)}");

    public static void VenueAcknowledges(this Script test, StepResult<ClientRequest<QuoteCancel>> cancel) => test.Venue(
        $"The venue cancels the quotes and sends a {test.Terms.CancelAck}.",
        context => context.ConfirmAsync(Evidence.OfCancel(Acknowledgment(cancel.Value), context.Terms)));

    private static StepResult<ClientRequest<QuoteCancel>> ClientCancels(
        this Script test,
        CancelScope scope,
        string which,
        Func<ClientAction, ClientAction>? detail = null)
    {
        var terms = test.Terms;
        var text = $"Send a {terms.QuoteCancel} with {terms.With(Field.CancelType, scope.Code())} {which}.";
        return test.Client(text, async context =>
        {
            var action = new ClientAction(ActionType.QuoteCancel)
            {
                CancelType = scope.Code(),
                Group = scope == CancelScope.All ? null : context.Group.Code,
            };
            context.Prompt(detail?.Invoke(action) ?? action);
            var cancel = await context.CommandAsync<QuoteCancel>(terms.QuoteCancel);
            Judge(cancel, scope, terms);
            return cancel;
        });
    }

    private static void Judge(ClientRequest<QuoteCancel> cancel, CancelScope scope, ProtocolVocabulary terms)
    {
        // The type is read from the wire, since on plain FIX two types can come to the same scope.
        var fields = cancel.Message?.Decode().Fields ?? [];
        var type = Evidence.Find(fields, Field.CancelType.Tag)?.TrimStart('0') ?? "none";
        if (type != $"{scope.Code()}")
        {
            throw cancel.Fault(Field.CancelType, scope.Code(), type, "Use the type that the step asks for.");
        }

        if (cancel.What.Scope != scope)
        {
            throw cancel.Fault(terms.Group, "an option", "a whole symbol", "Name each option to cancel.", entry: 0);
        }

        // Clients in production leave the brackets off, so that spelling passes too.
        var symbol = Evidence.Find(fields, terms.Group.Tag);
        if (scope == CancelScope.All && !terms.IsPlainFix && symbol is not (NoSymbol or "N/A"))
        {
            throw cancel.Fault(terms.Group, NoSymbol, symbol ?? "none", "A cancel-all names no group.");
        }

        var field = scope switch
        {
            CancelScope.Instrument => terms.Instrument,
            CancelScope.QuoteSet => Field.SetId,
            _ => terms.Group,
        };
        const string Expected = "a cancel of quotes that this test has entered";
        var acks = cancel.Outcome.All<CancelAck>().Select(ack => ack.What).ToList();
        foreach (var ack in acks)
        {
            if ((ack.Reason ?? (ack.Rejected.IsEmpty ? null : ack.Rejected.Span[0].Reason)) is { } reason)
            {
                int? entry =
                    scope == CancelScope.Instrument && !ack.Rejected.IsEmpty ? ack.Rejected.Span[0].Index : null;
                throw cancel.Fault(field, Expected, "one that the venue rejected", reason.Describe(), entry);
            }
        }

        if (acks.Sum(ack => ack.Cancelled) == 0)
        {
            throw cancel.Fault(
                field, Expected, "one that found nothing resting", "Name what you quoted, and stay logged on.");
        }
    }

    private static Outbound<CancelAck> Acknowledgment(ClientRequest<QuoteCancel> cancel) =>
        cancel.Outcome.All<CancelAck>(ack => ack.Cancelled > 0)[0];

    private static Outbound<CancelAck> VenueCancel(Outcome outcome, CancelCause cause) =>
        outcome.Last<CancelAck>(ack => ack.Cause == cause) ?? throw new StepFailedException(new Finding(
            "Your quotes",
            "them to be resting",
            "none for the venue to cancel",
            "This test is about the venue's cancels: stay logged on, and do not cancel first."));
}
