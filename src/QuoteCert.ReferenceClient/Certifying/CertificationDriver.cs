using QuoteCert.ReferenceClient.Books;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Certifying;

/// <summary>
/// Takes a certification run. It knows no test: it does what each step's action says, and answers each question from
/// the message that the question names.
/// </summary>
/// <param name="fault">A mistake to make during that fault's test.</param>
/// <param name="betweenSteps">The client's other business, done before each quote or cancel and each answer.</param>
internal sealed class CertificationDriver(
    VenueApi api, string runId, Application app, Fault? fault, Listing[][] chains, Action betweenSteps)
{
    private readonly string _run = $"/api/runs/{Uri.EscapeDataString(runId)}";
    private readonly Inbox _inbox = new(app);
    private string? _test;
    private MassQuote? _lastQuote;

    private Link Link => app.Link;

    public async Task RunAsync(CancellationToken cancellation)
    {
        var step = await api.GetAsync<Step>($"{_run}/step", cancellation);
        while (step.Kind != "done")
        {
            await EnterAsync(step.Test, cancellation);
            step = await TakeAsync(step, cancellation) ?? await NextAsync(step, cancellation);
        }

        await Link.LogoutAsync(cancellation);
    }

    private async Task EnterAsync(string? test, CancellationToken cancellation)
    {
        if (test == _test)
        {
            return;
        }

        // A fault may leave the session in any state, from which a new connection is the sure way back.
        if (Link.Fault is not null)
        {
            await Link.DropAsync(cancellation);
        }

        (_test, _lastQuote) = (test, null);
        app.SetFault(fault?.Test == test ? fault : null);
    }

    /// <summary>Returns the step that follows, if taking this one has revealed it.</summary>
    private async Task<Step?> TakeAsync(Step step, CancellationToken cancellation)
    {
        if (step.Action is not { } action)
        {
            var answer = await AnswerAsync(step.Ask ?? [], cancellation);
            betweenSteps();
            return await api.PostAsync<Step>($"{_run}/answer", answer, cancellation);
        }

        try
        {
            await ActAsync(action, cancellation);
        }
        catch (LogonRejectedException) when (Link.Fault is not null)
        {
            // That is what the fault is for, and the venue has failed the step.
        }

        return null;
    }

    private async Task<Step> NextAsync(Step taken, CancellationToken cancellation)
    {
        // The venue gives the same step again when it has waited long enough, and that is no cue to act twice.
        Step next;
        do
        {
            next = await api.GetAsync<Step>($"{_run}/step?since={taken.Sequence}", cancellation);
        }
        while (next.Sequence == taken.Sequence);
        return next;
    }

    private async Task ActAsync(StepAction action, CancellationToken cancellation)
    {
        // Recovering and idling are the link's own work.
        switch (action.Type)
        {
            case "logon":
                await Link.LogonAsync(action.ToLogon(), cancellation);
                break;
            case "logout" when Link.Fault == Fault.NoLogout:
                await Link.DropAsync(cancellation);
                break;
            case "logout":
                await Link.CatchUpAsync(cancellation);
                await Link.LogoutAsync(cancellation);
                break;
            case "massQuote":
                await GetReadyAsync(cancellation);
                app.Send(_lastQuote = Link.Fault.Bend(action.ToQuote(), _lastQuote, chains));
                break;
            case "quoteCancel" when Link.Fault.Bend(action.ToCancel(), _lastQuote) is { } cancel:
                await GetReadyAsync(cancellation);
                app.Send(cancel);
                break;
        }
    }

    /// <summary>A quoter does not quote until it knows what happened while it was away.</summary>
    private async Task GetReadyAsync(CancellationToken cancellation)
    {
        if (!Link.IsUp)
        {
            await Link.LogonAsync(new Logon(), cancellation);
        }

        await Link.CatchUpAsync(cancellation);
        await app.CatchUpAsync(cancellation);
        betweenSteps();
    }

    private async Task<Answer> AnswerAsync(IReadOnlyList<Question> questions, CancellationToken cancellation)
    {
        await app.CatchUpAsync(cancellation);
        Dictionary<string, string> values = [];
        foreach (var question in questions)
        {
            if (await _inbox.FindAsync(question.Message, cancellation) is not { } message
                || Link.Fault.Read(message, question.Tag) is not { } value)
            {
                return new Answer(Processed: false);
            }

            values[question.Name] = value;
        }

        return new Answer(Processed: true, values);
    }
}
