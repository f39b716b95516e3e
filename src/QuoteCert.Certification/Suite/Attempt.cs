using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Certification.Suite.Steps;

namespace QuoteCert.Certification.Suite;

/// <summary>One attempt at a test, from setting the market up to putting it back.</summary>
internal sealed class Attempt
{
    private readonly TestSetup _setup;
    private readonly Transcript _transcript;
    private readonly SuiteContext _context;
    private readonly BooksCheck _books;

    /// <param name="publish">Is given each step that waits for somebody, without its sequence.</param>
    public Attempt(Job job, TestCase test, int number, TestSetup setup, Action<CurrentStep> publish)
    {
        (Test, _setup) = (test, setup);
        _transcript = new Transcript(job.Participant.Exchange, test.Untested(setup.Protocol));
        _transcript.Begin(number);
        _context = new SuiteContext(job, setup, _transcript, (kind, text, action, ask) =>
            publish(new CurrentStep(test.Id, StepNumber, Sequence: 0, kind, text) { Action = action, Ask = ask }));
        _books = new BooksCheck(_context, _transcript, FailBooks);
    }

    public TestCase Test { get; }

    public Instrument Contract => _setup.Contract;

    public int StepNumber => _transcript.Current.Number;

    public AttemptView View => _transcript.View with { Contract = TestInstruments.View(Contract) };

    /// <summary>The first test of a series is ready for the client by the time this first yields.</summary>
    public async Task RunAsync()
    {
        SetUp();
        _context.Attach();
        if (await _context.RunAsync(_setup.Seed, RunStepsAsync) is { } interruption)
        {
            _transcript.FailStep(finding: null, offender: null);
            _transcript.Fail($"Interrupted at step {StepNumber}. {interruption}", interrupted: true);
        }

        _books.End();
        _context.Detach();
        foreach (var warning in _context.QuoteWarnings.All(_setup.Client.IsAdapter))
        {
            _transcript.Warn(warning);
        }

        CleanUp();
        _transcript.End();
    }

    public void Receive(Answer answer) => _context.Receive(answer);

    /// <summary>Gives the test open, empty, unprotected books of its own.</summary>
    private void SetUp()
    {
        foreach (var group in _setup.Groups)
        {
            _context.Apply(new LockGroup(group, _context.Quoter));
            _context.Apply(new ClearBooks(group));
            _context.Apply(new SetProtections(_context.Quoter, group, ProtectionLimits.None));
            _context.Apply(new SetBlock(_context.Quoter, group, Blocked: false));
            _context.Apply(new SetMarketState(group, MarketState.Open));
        }
    }

    private async Task RunStepsAsync()
    {
        try
        {
            var steps = Test.StepsFor(_setup.Protocol);
            foreach (var step in steps)
            {
                _transcript.BeginStep();
                await (StepNumber == 1 ? FollowLastTestAsync() : Task.CompletedTask);
                _context.Others.BeginStep();
                await step.Run(_context);
                _context.Observer.NextRequest = null;
                _transcript.CompleteStep();

                // A confirmation says that the system has processed what it was sent.
                if (StepNumber < steps.Count && _transcript.Current.Basis is Basis.Proved or Basis.Attested)
                {
                    await _books.AfterLossAsync();
                }
            }

            await _books.ReconcileAsync(_setup.IsLast);
        }
        catch (StepFailedException failure)
        {
            _books.Abandon();
            _transcript.FailStep(failure.Finding, failure.Offender);
            _transcript.Fail($"Step {StepNumber}. {failure.Finding}");
        }
    }

    /// <summary>Lets the client react to the last test and its clean-up before this one judges anything.</summary>
    private async Task FollowLastTestAsync()
    {
        if (_setup.Client.HasTakenTest)
        {
            await _context.DrainAsync();
            _context.DiscardUnread();
        }

        _setup.Client.HasTakenTest = true;
    }

    private void FailBooks(string id, string actual)
    {
        _transcript.Fail($"{id}. {Reconciler.Describe(id, actual)}");
        _transcript.Note($"After this step the system's state differed from the venue's: {id}.");
    }

    private void CleanUp()
    {
        foreach (var group in _setup.Groups)
        {
            _context.Apply(new ClearBooks(group));
        }

        _context.Undo();
        foreach (var group in _context.Others.TestedGroups.Except(_setup.Groups))
        {
            if (_context.Exchange.View.QuoteCount(_context.Quoter, group) > 0)
            {
                _context.Apply(new PullQuotes(_context.Quoter, CancelCause.OperatorGroup, group));
            }
        }
    }
}
