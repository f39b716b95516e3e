using QuoteCert.Certification.Contract;
using QuoteCert.Certification.Scripts;
using QuoteCert.Certification.Suite;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Runs;

/// <summary>One session's way through the suite. Like the exchange, it belongs to the venue's thread.</summary>
/// <param name="header">The run without its tests.</param>
/// <param name="attempts">Those that have ended, oldest first.</param>
internal sealed class Run(
    RunView header,
    List<(string Test, AttemptView View)> attempts,
    Exchange exchange,
    Participants participants,
    History history,
    Action onChange)
{
    private readonly Queue<TestCase> _queued = [];
    private RunView _header = header;
    private Attempt? _attempt;
    private Task _playing = Task.CompletedTask;
    private int _starting;
    private string? _caveat;
    private CurrentStep? _done;

    public string Id => _header.Id;

    public string SessionName => _header.Session;

    public StepBoard Board { get; } = new();

    public bool IsTesting => !_playing.IsCompleted;

    public bool IsLocked => _header.Locked;

    private VenueParticipant Session => participants.Find(SessionName)
        ?? throw new ConflictException($"This run's session, {SessionName}, is no longer configured. Start a new run.");

    public RunView View() => _header with { Tests = [.. Catalog.For(_header.Protocol).Select(View)] };

    public void Lock(Instrument contract)
    {
        MustBeIdle();
        Contracts.MustBeFree(Session, contract.Group);
        Unlock();
        exchange.Apply(new LockGroup(contract.Group, Session.Participant));
        exchange.Apply(new ClearBooks(contract.Group));
        Save(_header with { Contract = Contracts.View(contract), Locked = true });
    }

    public void Unlock()
    {
        MustBeIdle();
        if (IsLocked && exchange.Market.FindGroup(_header.Contract.Group) is { } group)
        {
            exchange.Apply(new LockGroup(group, Holder: null));
            Save(_header with { Locked = false });
        }
    }

    /// <summary>Checks a request and changes nothing, so that a bad one never costs a running test.</summary>
    public (List<TestCase> Cases, Instrument Contract) Choose(IReadOnlyList<string> tests, int? securityId)
    {
        MustBeOpen();
        var cases = tests.Select(id => Catalog.Find(id, _header.Protocol)).ToList();
        var contract = securityId is { } selected ? Contracts.Find(Session, selected) : UsualContract();
        Contracts.MustBeFree(Session, contract.Group);
        if (cases.Any(test => test.UsesTwoGroups) && Contracts.Beside(Session, contract.Group) is null)
        {
            throw new ConflictException(
                $"This test needs a second group that {SessionName} may quote and that is not locked.");
        }

        return (cases, contract);
    }

    /// <summary>
    /// Plays the tests one after another, in place of any that are running. An adapter leaves when the run is done, so
    /// at no moment before the last has ended does it look so.
    /// </summary>
    public async Task StartAsync(List<TestCase> cases, Instrument contract)
    {
        // Start pressed twice finds the test just as the first press left it.
        if (cases is [var only]
            && _attempt is { StepNumber: 1 } waiting
            && waiting.Test == only
            && waiting.Contract == contract)
        {
            return;
        }

        _starting++;
        try
        {
            await StopAsync("Another test was started.");

            // Other requests have had their turn meanwhile.
            MustBeOpen();
            Contracts.MustBeFree(Session, contract.Group);
            if (IsLocked && contract.Group.Code != _header.Contract.Group)
            {
                Lock(contract);
            }

            Save(_header with { Contract = Contracts.View(contract) });
            cases.ForEach(_queued.Enqueue);
            _caveat = null;
            _playing = PlayAsync(contract);
        }
        finally
        {
            _starting--;
            PublishIfDone();
        }

        Board.NoteStarted();
    }

    /// <summary>Puts a warning on the running test, and on those that are to follow it.</summary>
    public void Warn(string? caveat)
    {
        if (caveat is not null)
        {
            _caveat = caveat;
            _attempt?.Warn(caveat);
        }
    }

    public async Task StopAsync(string reason)
    {
        while (IsTesting)
        {
            _queued.Clear();
            _attempt?.Interrupt(reason);
            await _playing;
        }
    }

    public async Task AnswerAsync(Answer answer)
    {
        var step = Board.Current;
        if (_attempt is null || step.Kind != StepKind.Confirm)
        {
            throw new ConflictException(_attempt is null
                ? "No test is running, so there is nothing to answer. Start a test."
                : $"Step {step.Number} of {step.Test} asks nothing yet. It waits for the client: {step.Text}");
        }

        _attempt.Receive(answer);

        // The script was woken first, so it has moved on by the time this resumes.
        await Task.Yield();
    }

    public void Close(PostCertification details)
    {
        MustBeIdle();
        var outstanding = View().Tests.Where(test => test.Mandatory && test.Status != Status.Complete).ToList();
        if (outstanding.Count > 0)
        {
            throw new ConflictException(
                $"Complete the mandatory tests first: {string.Join(", ", outstanding.Select(t => t.Id))}.");
        }

        if (new[] { details.Company, details.SystemName, details.Version }.Any(string.IsNullOrWhiteSpace))
        {
            throw new UserException("Give the company, the system's name and its version: the report names all three.");
        }

        Unlock();
        Save(_header with { PostCertification = details, ClosedAt = exchange.Now.ToDateTimeOffset() });
    }

    /// <summary>A fault that escaped a test, such as a history that cannot be written, stops the venue.</summary>
    public void Poll()
    {
        _attempt?.Poll();
        if (_playing.IsFaulted)
        {
            _playing.GetAwaiter().GetResult();
        }
    }

    /// <summary>The run's latest contract, unless another session's run has taken its group since.</summary>
    private Instrument UsualContract() =>
        Contracts.Find(Session, _header.Contract.SecurityId) is var latest && Contracts.IsFree(Session, latest.Group)
            ? latest
            : Contracts.Default(Session, _header.Interview);

    private async Task PlayAsync(Instrument contract)
    {
        while (_queued.TryDequeue(out var test))
        {
            var attempt = _attempt = NewAttempt(test, contract);
            Warn(_caveat);
            history.SaveAttempt(Id, test.Id, attempt.View, attempt.Before);
            await attempt.PlayAsync();

            var ended = attempt.View;
            _attempt = null;
            attempts.Add((test.Id, ended));

            // The history forgets how to undo the test only once the journal has the undoing.
            exchange.Commit();
            history.SaveAttempt(Id, test.Id, ended, undo: null);
            var verdict = ended.Status == Status.Complete ? "is complete." : $"failed. {ended.Reason}";
            _done = new(test.Id, attempt.StepNumber + 1, Sequence: 0, StepKind.Done, $"{test.Id} {verdict}");
        }

        PublishIfDone();
    }

    private void PublishIfDone()
    {
        if (_starting == 0 && _attempt is null && _done is { } done)
        {
            _done = null;
            Publish(done);
        }
    }

    private Attempt NewAttempt(TestCase test, Instrument contract)
    {
        var number = 1 + attempts.Count(attempt => attempt.Test == test.Id);

        // The same run seed gives each attempt at each test the same sizes again, in whatever order tests are taken.
        var seed = Seeds.Derive(_header.Seed, $"{test.Id}/{number}");
        var scene = new Scene(
            Session.SessionOn(_header.Protocol),
            contract,
            test.UsesTwoGroups ? Contracts.Beside(Session, contract.Group) : null,
            seed,
            _header.Evidence,
            TimeSpan.FromSeconds(_header.TimeoutSeconds));
        return new Attempt(test, number, scene, Publish);
    }

    private TestView View(TestCase test)
    {
        var all = attempts.Where(attempt => attempt.Test == test.Id).Select(attempt => attempt.View).ToList();
        if (_attempt?.Test == test)
        {
            all.Add(_attempt.View);
        }

        var latest = all.LastOrDefault()
            ?? new AttemptView { Steps = Transcript.Untested(test.StepsFor(_header.Protocol)) };
        return new TestView(latest)
        {
            Id = test.Id,
            Title = test.Title,
            Purpose = test.Purpose,
            Mandatory = test.MandatoryIf?.Invoke(_header.Interview) ?? false,
            EarlierAttempts = [.. all.SkipLast(1)],
        };
    }

    private void Publish(CurrentStep step)
    {
        Board.Publish(step);
        onChange();
    }

    private void Save(RunView changed)
    {
        _header = changed;
        history.SaveRun(changed);
        onChange();
    }

    private void MustBeOpen()
    {
        if (_header.ClosedAt is not null)
        {
            throw new ConflictException("This run is closed and its report is issued. Start a new run.");
        }
    }

    private void MustBeIdle()
    {
        MustBeOpen();
        if (IsTesting)
        {
            throw new ConflictException($"{_attempt?.Test.Id} is running. Finish it or stop it first.");
        }
    }
}
