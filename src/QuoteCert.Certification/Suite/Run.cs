using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Cases;
using QuoteCert.Certification.Suite.Steps;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Suite;

/// <summary>One session's attempts at the suite. It belongs to the venue's thread.</summary>
/// <param name="header">The run, with only the ID of each test and whether it is mandatory.</param>
/// <param name="attempts">Those that have ended, oldest first.</param>
internal sealed class Run(RunView header, List<(string Test, AttemptView View)> attempts, TestHarness harness)
{
    private RunView _header = header;
    private ClientProfile _client = new();
    private Job? _job;
    private Attempt? _attempt;
    private int _starting;
    private string? _lostSave;
    private CurrentStep? _done;

    public string Id => _header.Id;

    public string SessionName => _header.Session;

    public StepPublisher Steps { get; } = new();

    public bool IsTesting => _job is { Running.IsCompleted: false };

    public bool IsLocked => _header.Locked;

    public string? SaveError => _lostSave ?? harness.History.ErrorOf(Id);

    private Exchange Exchange => harness.Exchange;

    private VenueParticipant Participant => harness.Participants.Find(SessionName)
        ?? throw new ConflictException($"This run's session, {SessionName}, is no longer configured. Start a new run.");

    public RunView View() => _header with { Tests = [.. _header.Tests.Select(View)], SaveError = SaveError };

    /// <summary>The console and the terminal only peek at the steps, so whoever asks for them is a program.</summary>
    public StepPublisher StepsForAdapter()
    {
        _client.IsAdapter = true;
        return Steps;
    }

    public void Lock(Instrument contract)
    {
        MustBeIdle();
        TestInstruments.MustBeFree(Participant, contract.Group);
        Unlock();
        Exchange.Apply(new LockGroup(contract.Group, Participant.Participant));
        Exchange.Apply(new ClearBooks(contract.Group));
        Save(_header with { Contract = TestInstruments.View(contract), Locked = true });
    }

    public void Unlock()
    {
        MustBeIdle();
        if (IsLocked && Exchange.Market.FindGroup(_header.Contract.Group) is { } group)
        {
            Exchange.Apply(new LockGroup(group, Holder: null));
            Save(_header with { Locked = false });
        }
    }

    /// <summary>Checks a request and changes nothing, so that a bad one never costs a running test.</summary>
    public (List<TestCase> Cases, Instrument Contract) Choose(IReadOnlyList<string> tests, int? securityId)
    {
        MustBeOpen();
        var cases = tests.Select(id => Catalog.Find(id, _header.Protocol)).ToList();
        foreach (var id in tests.Except(_header.Tests.Select(test => test.Id)))
        {
            throw new ConflictException($"This run is older than the test '{id}'. Start a new run to take it.");
        }

        var contract = securityId is { } selected ? TestInstruments.Find(Participant, selected) : UsualContract();
        TestInstruments.MustBeFree(Participant, contract.Group);
        if (cases.Any(test => test.UsesTwoGroups) && TestInstruments.SecondGroup(Participant, contract.Group) is null)
        {
            throw new ConflictException(
                $"This test needs a second group that {SessionName} may quote and that is not locked.");
        }

        return (cases, contract);
    }

    /// <summary>
    /// Runs the tests one after another, in place of any that are running. An adapter leaves when it sees the step
    /// "done", so that is published only after the last test.
    /// </summary>
    /// <param name="startUp">How long a client that is about to be started has to connect.</param>
    public async Task StartAsync(List<TestCase> cases, Instrument contract, TimeSpan? startUp)
    {
        // Pressing Start twice must not interrupt the attempt that the first press began.
        await (_job?.Ready ?? Task.CompletedTask);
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

            // Other requests may have run during the wait.
            MustBeOpen();
            TestInstruments.MustBeFree(Participant, contract.Group);
            if (IsLocked && contract.Group.Code != _header.Contract.Group)
            {
                Lock(contract);
            }

            var job = _job = harness.Claim(Id, Participant);
            Save(_header with { Contract = TestInstruments.View(contract) });
            _client = new ClientProfile { StartUp = startUp };
            job.MayChange(cases.SelectMany(test => SettingsOf(SetupOf(test, contract))));

            // No other run may take the group while the undo record is being stored. A lock needs no such record.
            job.Apply(new LockGroup(contract.Group, Participant.Participant));
            job.Start(() => RunAsync(job, cases, contract));
            await job.Ready;
        }
        finally
        {
            _starting--;
            PublishIfDone();
        }

        Steps.NoteStarted();
    }

    public async Task StopAsync(string reason)
    {
        while (IsTesting)
        {
            await _job!.StopAsync(reason);
        }
    }

    public async Task AnswerAsync(Answer answer)
    {
        var step = Steps.Current;
        if (_attempt is null || step.Kind != StepKind.Confirm)
        {
            throw new ConflictException(_attempt is null
                ? "No test is running, so there is nothing to answer. Start a test."
                : $"Step {step.Number} of {step.Test} asks nothing yet. It waits for the client: {step.Text}");
        }

        _attempt.Receive(answer);

        // The caller is given the step that follows, which may be a round trip away.
        await Steps.Past(step);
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
        Save(_header with { PostCertification = details, ClosedAt = Exchange.Now.ToDateTimeOffset() });
    }

    /// <summary>The run's latest contract, unless another session's run has taken its group since.</summary>
    private Instrument UsualContract() =>
        TestInstruments.Find(Participant, _header.Contract.SecurityId) is var latest
        && TestInstruments.IsFree(Participant, latest.Group)
            ? latest
            : TestInstruments.Default(Participant, _header.Interview);

    private async Task RunAsync(Job job, List<TestCase> cases, Instrument contract)
    {
        foreach (var test in cases.TakeWhile(_ => job.StopReason is null))
        {
            var setup = SetupOf(test, contract) with { IsLast = test == cases[^1] };
            job.MayChange(SettingsOf(setup));
            job.StoreUndoRecord();
            var attempt = _attempt = new Attempt(job, test, NextAttemptAt(test), setup, Steps.Publish);
            Save(test, attempt.View);
            await attempt.RunAsync();

            var ended = attempt.View;
            _attempt = null;
            attempts.Add((test.Id, ended));
            Save(test, ended);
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
            Steps.Publish(done);
        }
    }

    private int NextAttemptAt(TestCase test) => 1 + attempts.Count(attempt => attempt.Test == test.Id);

    // The same run seed gives each attempt at each test the same sizes again, in whatever order tests are taken.
    private TestSetup SetupOf(TestCase test, Instrument contract) => new(
        _header.Protocol,
        contract,
        test.UsesTwoGroups ? TestInstruments.SecondGroup(Participant, contract.Group) : null,
        Seeds.Derive(_header.Seed, $"{test.Id}/{NextAttemptAt(test)}"),
        _header.Evidence,
        TimeSpan.FromSeconds(_header.TimeoutSeconds),
        _client);

    private IEnumerable<Setting> SettingsOf(TestSetup setup) =>
        Setting.Locked(Exchange.Market, Participant.Participant, setup.Groups);

    private TestView View(TestView listed)
    {
        var all = attempts.Where(attempt => attempt.Test == listed.Id).Select(attempt => attempt.View).ToList();
        if (_attempt?.Test.Id == listed.Id)
        {
            all.Add(_attempt.View);
        }

        var test = Catalog.For(_header.Protocol).FirstOrDefault(test => test.Id == listed.Id);
        return new TestView(all.LastOrDefault() ?? new AttemptView { Steps = test?.Untested(_header.Protocol) ?? [] })
        {
            Id = listed.Id,
            Title = test?.Title ?? listed.Id,
            Purpose = test?.Purpose ?? "This version of QuoteCert does not have the test.",
            Mandatory = listed.Mandatory,
            EarlierAttempts = [.. all.SkipLast(1)],
        };
    }

    private void Save(RunView changed)
    {
        _header = changed;
        _lostSave = harness.Save(Id, "run", database => database.SaveRun(changed)) ?? _lostSave;
    }

    private void Save(TestCase test, AttemptView attempt) => _lostSave = harness.Save(
        Id, $"{test.Id}/{attempt.Attempt}", database => database.SaveAttempt(Id, test.Id, attempt)) ?? _lostSave;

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
