using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Gateways.Codes;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Steps;

/// <summary>The steps that tests about cancelling are made of.</summary>
internal static class CancelSteps
{
    private const string NoSymbol = "[N/A]";

    /// <param name="quotes">Those that must be resting when the cancel comes.</param>
    /// <param name="warn">Gives the warning for a cancel that passes, if it deserves one.</param>
    public static StepResult<ClientRequest<QuoteCancel>> ClientCancels(
        this Script test,
        CancelScope scope,
        string which,
        StepResult<ClientRequest<MassQuote>>[] quotes,
        Func<ClientAction, ClientAction>? detail = null,
        Func<ClientRequest<QuoteCancel>, SuiteContext, string?>? warn = null)
    {
        var terms = test.Terms;
        var text = $"Send a {terms.QuoteCancel} with {terms.With(Field.CancelType, scope.Code())} {which}.";
        return test.Client(text, async context =>
        {
            var plain = new ClientAction(ActionType.QuoteCancel)
            {
                CancelType = scope.Code(),
                Group = scope == CancelScope.All ? null : context.Group.Code,
            };
            for (var round = 1; ; round++)
            {
                await context.RestoreAsync(quotes);
                var action = detail?.Invoke(plain) ?? plain;
                context.Prompt(action);
                if (await CancelAsync(context, scope, mayAskAgain: round < QuoteSteps.MaxRounds) is { } cancel)
                {
                    var named = cancel.What.Targets.Select(target => target.Instrument);
                    context.QuoteWarnings.Compare(context.StepNumber, action, named);
                    if (warn?.Invoke(cancel, context) is { } warning)
                    {
                        context.Warn(warning);
                    }

                    return cancel;
                }
            }
        });
    }

    public static StepResult<ClientRequest<QuoteCancel>> ClientCancelsAll(
        this Script test, StepResult<ClientRequest<MassQuote>> quote) =>
        test.ClientCancels(CancelScope.All, $"and {test.Terms.With(test.Terms.Group, NoSymbol)}", [quote]);

    public static void VenueAcknowledges(this Script test, StepResult<ClientRequest<QuoteCancel>> cancel) => test.Venue(
        $"The venue cancels the quotes and sends a {test.Terms.CancelAck}.",
        context => context.ConfirmAsync(Evidence.OfCancel(cancel.Value.Acknowledgment(context), context.Terms)));

    /// <summary>The one for the test's quotes, of a cancel that has passed.</summary>
    public static Outbound<CancelAck> Acknowledgment(this ClientRequest<QuoteCancel> cancel, SuiteContext context) =>
        cancel.Outcome.All<CancelAck>(context.Others.IsPull)[0];

    /// <summary>The client is told even if it has nothing resting in the test's group.</summary>
    public static Outbound<CancelAck> OperatorCancels(this SuiteContext context) =>
        context.Apply(new PullQuotes(context.Quoter, CancelCause.OperatorGroup, context.Group)).All<CancelAck>()[0];

    /// <summary>Null if the right kind of cancel came, but another of the client's had taken its quotes away.</summary>
    private static async Task<ClientRequest<QuoteCancel>?> CancelAsync(
        SuiteContext context, CancelScope scope, bool mayAskAgain)
    {
        var pulls = context.Others.Pulls;
        StepFailedException? suspect = null;
        ListenForCancels(context);
        while (true)
        {
            var cancel = await context.CommandAsync<QuoteCancel>($"a {context.Terms.QuoteCancel}", suspect);
            var wrongKind = FindWrongKind(cancel, scope, context.Terms);
            var own = cancel.Outcome.All<CancelAck>(context.Others.IsPull).Count;
            if (wrongKind is null && mayAskAgain && context.Others.Pulls > pulls + own)
            {
                return null;
            }

            if ((wrongKind ?? FindWrongTarget(cancel, context)) is not { } fault)
            {
                return cancel;
            }

            // Only what follows can tell a habit from a mistake, so this stands unless a right cancel comes.
            suspect = context.Others.MayCancelUnasked ? fault : throw fault;
            context.Others.Note(cancel.Request);
        }
    }

    /// <summary>Picks out every cancel but those that name only groups that the test does not use.</summary>
    private static void ListenForCancels(SuiteContext context) => context.ListenForRequest(
        _ => ListenForCancels(context),
        command => command is QuoteCancel cancel
            && (cancel.Scope == CancelScope.All || cancel.Targets is [] || cancel.Targets.Exists(target =>
                (target.Instrument?.Group ?? target.Group) is not { } group
                || context.Others.TestedGroups.Contains(group))));

    private static StepFailedException? FindWrongKind(
        ClientRequest<QuoteCancel> cancel, CancelScope scope, ProtocolVocabulary terms)
    {
        // The type is read from the wire, since on plain FIX two types can come to the same scope.
        var fields = cancel.Message?.Decode().Fields ?? [];
        var type = Evidence.Find(fields, Field.CancelType.Tag)?.TrimStart('0') ?? "none";
        if (type != $"{scope.Code()}")
        {
            return cancel.Fault(Field.CancelType, scope.Code(), type, "Use the type that the step asks for.");
        }

        if (cancel.What.Scope != scope)
        {
            return cancel.Fault(terms.Group, "an option", "a whole symbol", "Name each option to cancel.", entry: 0);
        }

        // Clients in production leave the brackets off, so that spelling passes too.
        const string Remedy = $"CME's test asks for a cancel-all with one entry, which has {NoSymbol} for its group.";
        var symbol = Evidence.Find(fields, terms.Group.Tag);
        return scope == CancelScope.All && !terms.IsPlainFix && symbol is not (NoSymbol or "N/A")
            ? cancel.Fault(terms.Group, NoSymbol, symbol ?? "none", Remedy)
            : null;
    }

    private static StepFailedException? FindWrongTarget(ClientRequest<QuoteCancel> cancel, SuiteContext context)
    {
        var scope = cancel.What.Scope;
        var field = scope switch
        {
            CancelScope.Instrument => context.Terms.Instrument,
            CancelScope.QuoteSet => Field.SetId,
            _ => context.Terms.Group,
        };
        const string Expected = "a cancel of quotes that this test has entered";
        var acks = cancel.Outcome.All<CancelAck>().Select(ack => ack.What).ToList();
        foreach (var ack in acks)
        {
            if ((ack.Reason ?? (ack.Rejected.IsEmpty ? null : ack.Rejected.Span[0].Reason)) is { } reason)
            {
                int? entry =
                    scope == CancelScope.Instrument && !ack.Rejected.IsEmpty ? ack.Rejected.Span[0].Index : null;
                return cancel.Fault(field, Expected, "one that the venue rejected", reason.Describe(), entry);
            }
        }

        return acks.Exists(context.Others.IsPull)
            ? null
            : cancel.Fault(
                field, Expected, "one that found nothing resting", "Name what you quoted, and stay logged on.");
    }
}
