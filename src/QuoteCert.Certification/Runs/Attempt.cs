using QuoteCert.Certification.Contract;
using QuoteCert.Certification.Scripts;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Runs;

/// <summary>One playing of a test, from setting the market up to putting it back.</summary>
internal sealed class Attempt
{
    private readonly Scene _scene;
    private readonly IReadOnlyList<Step> _steps;
    private readonly Transcript _transcript;
    private readonly Waiter _waiter = new();
    private readonly Stage _stage;
    private AttemptView _view;

    /// <param name="publish">Is given each step that waits for somebody, without its sequence.</param>
    public Attempt(TestCase test, int number, Scene scene, Action<CurrentStep> publish)
    {
        Test = test;
        _scene = scene;
        _steps = test.StepsFor(scene.Gateway.Protocol);
        _transcript = new Transcript(_steps);
        _stage = new Stage(scene, _transcript, _waiter, (kind, text, action, ask) =>
            publish(new CurrentStep(test.Id, StepNumber, Sequence: 0, kind, text) { Action = action, Ask = ask }));
        Before = MarketMemento.Take(
            Session, new[] { scene.Contract.Group, scene.SecondGroup }.OfType<InstrumentGroup>());
        _view = new AttemptView
        {
            Attempt = number,
            Status = Status.Pending,
            Contract = Contracts.View(scene.Contract),
            StartedAt = Exchange.Now.ToDateTimeOffset(),
        };
    }

    public TestCase Test { get; }

    public MarketMemento Before { get; }

    public Instrument Contract => _scene.Contract;

    public int StepNumber => _transcript.Current.Number;

    public AttemptView View => _view with { Steps = _transcript.View(), Warnings = _transcript.Warnings };

    private VenueParticipant Session => _scene.Gateway.Owner;

    private Exchange Exchange => Session.Exchange;

    /// <summary>Has the test ready for the client by the time it first yields.</summary>
    public async Task PlayAsync()
    {
        var quotedBefore = QuotedGroups();
        Before.ClearTheWay(Exchange);
        Session.Observer = _stage.Observer;
        try
        {
            foreach (var step in _steps)
            {
                _transcript.BeginStep();
                await step.Play(_stage);
                _stage.EndStep();
                _transcript.CompleteStep();
            }

            _view = _view with { Status = Status.Complete };
        }
        catch (StepFailedException failure)
        {
            Fail($"Step {StepNumber}. {failure.Finding}", failure);
        }
        catch (OperationCanceledException interruption)
        {
            Fail($"Interrupted at step {StepNumber}. {interruption.Message}", null);
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            // A script that meets something it did not foresee must cost one test, not the venue.
            Fail($"Interrupted at step {StepNumber} by a fault in QuoteCert. Please report it: {fault.Message}", null);
        }

        Session.Observer = null;
        Undo(quotedBefore);
        _view = _view with { EndedAt = Exchange.Now.ToDateTimeOffset() };
    }

    public void Receive(Answer answer) => _stage.Receive(answer);

    public void Warn(string warning) => _transcript.Warn(warning);

    public void Poll() => _waiter.Poll(Exchange.Now);

    public void Interrupt(string reason) => _waiter.Interrupt(new OperationCanceledException(reason));

    private void Fail(string reason, StepFailedException? failure)
    {
        _transcript.FailStep(failure?.Finding, failure?.Offender);
        _view = _view with { Status = Status.Failed, Reason = reason, Interrupted = failure is null };
    }

    private void Undo(List<InstrumentGroup> quotedBefore)
    {
        var gateway = _scene.Gateway;
        var wasSilent = gateway.Silent;
        (gateway.Withholding, gateway.Silent, gateway.PauseReplayAfter) = (false, false, null);
        if (wasSilent && Session.IsLoggedOn)
        {
            gateway.SendKeepAlive();
        }

        Before.Restore(Exchange);
        foreach (var group in QuotedGroups().Except(quotedBefore))
        {
            Exchange.Apply(new PullQuotes(Session.Participant, CancelCause.OperatorGroup, group));
        }
    }

    private List<InstrumentGroup> QuotedGroups() =>
    [
        .. Session.Participant.QuotableGroups.Where(group => Exchange.View.QuoteCount(Session.Participant, group) > 0),
    ];
}
