using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Steps;

/// <summary>What one attempt at a test runs with.</summary>
/// <param name="SecondGroup">Null unless the test uses two, and another run has left one free.</param>
internal sealed record TestSetup(
    Protocol Protocol,
    Instrument Contract,
    InstrumentGroup? SecondGroup,
    int Seed,
    bool AsksEvidence,
    TimeSpan Timeout,
    ClientProfile Client)
{
    /// <summary>No other test follows it in its series.</summary>
    public bool IsLast { get; init; }

    public IReadOnlyList<InstrumentGroup> Groups =>
        SecondGroup is null ? [Contract.Group] : [Contract.Group, SecondGroup];
}

/// <summary>What the suite adds to the harness: prompts, questions, and steps that fail at the first mistake.</summary>
internal sealed class SuiteContext : TestContext
{
    private const string Acceptable = "one that the venue can accept";
    private const string MoreTime = "If your system needs longer, raise --timeout (timeoutSeconds in the API).";

    private readonly TestSetup _setup;
    private readonly Transcript _transcript;
    private readonly Action<StepKind, string, ClientAction?, Question[]?> _publish;
    private TimeSpan _allowed;
    private TimeSpan _deadline;
    private Answer? _answer;
    private string? _rejectedLogon;

    public SuiteContext(
        Job job, TestSetup setup, Transcript transcript, Action<StepKind, string, ClientAction?, Question[]?> publish)
        : base(job, setup.Protocol, setup.Timeout, grace: TimeSpan.Zero)
    {
        (_setup, _transcript, _publish) = (setup, transcript, publish);
        (Others, QuoteWarnings) = (new OtherBusiness(this, transcript, setup.Groups), new QuoteWarnings(Terms));
        Observer.Message += message =>
        {
            // Before the week's first logon, a report is stored once for each protocol.
            if (message.Direction == Direction.Inbound
                || message.Protocol == setup.Protocol
                || Participant.Current is not null)
            {
                transcript.Add(message);
            }
        };
    }

    public OtherBusiness Others { get; }

    public QuoteWarnings QuoteWarnings { get; }

    public ClientProfile Client => _setup.Client;

    public override TimeSpan LongestRoundTrip => TimeSpan.FromSeconds(Client.AnswersProbes is false ? 0 : 2);

    public int StepNumber => _transcript.Current.Number;

    public Instrument Contract => _setup.Contract;

    public InstrumentGroup Group => Contract.Group;

    public InstrumentGroup SecondGroup => _setup.SecondGroup ?? throw new StepFailedException(new Finding(
        "Second group", "one that is free", "none", "Let the other runs finish or unlock, and test again."));

    /// <summary>
    /// A client that joins mid-week may learn the session's numbers from a rejection, so the first logon of a test may
    /// fail once.
    /// </summary>
    public bool AllowsRejectedLogon { get; set; } = true;

    /// <summary>Tells the client what to do, and starts the step's clock.</summary>
    /// <param name="allowance">Time that the step is bound to take, on top of the timeout.</param>
    /// <param name="instead">What to ask for, if that is not the step's own text.</param>
    public void Prompt(
        ClientAction action, string? details = null, TimeSpan allowance = default, string? instead = null)
    {
        StartClock(Timeout + allowance);
        _publish(StepKind.Act, $"{instead ?? _transcript.Current.Text} {details}".TrimEnd(), action, null);
    }

    public void Note(string note) => _transcript.Note(note);

    public void Warn(string warning) => _transcript.Warn(warning);

    /// <summary>Waits for a command that <see cref="TestContext.ListenForRequest"/> has picked out.</summary>
    /// <inheritdoc cref="ExpectAsync"/>
    public async Task<ClientRequest<T>> CommandAsync<T>(string expected, StepFailedException? suspect = null)
        where T : ClientCommand
    {
        var inbound = await ExpectAsync<Request>(
            expected, "Send what the step asks for.", request => request.Command is T, suspect);
        _transcript.Awaited = inbound.Message;
        return new ClientRequest<T>((T)inbound.What.Command!, inbound.What);
    }

    /// <summary>Waits for something that the client does, skipping the rest. A rejection or silence fails.</summary>
    /// <param name="suspect">The fault in an earlier message, which stands if nothing better comes.</param>
    public async Task<Inbound<T>> ExpectAsync<T>(
        string expected, string remedy, Func<T, bool>? matches = null, StepFailedException? suspect = null)
    {
        if (Client.StartUp is { } limit)
        {
            await AwaitStartUpAsync(limit);
        }

        if (await TryExpectAsync(_deadline, matches) is { } inbound)
        {
            return inbound;
        }

        if (suspect is { Finding: var finding })
        {
            remedy = $"{finding.Remedy} Nothing better came in {Seconds(_allowed)}. "
                + "Only if that message was not meant for this step may a longer --timeout help.";
            throw new StepFailedException(finding with { Remedy = remedy }, suspect.Offender);
        }

        var others = Others.InStep is [] ? "" : $" but {string.Join(" and ", Others.InStep)}";
        var state = Participant.IsLoggedOn ? "" : $" ({Participant.Name} is not logged on)";
        remedy = _rejectedLogon is null ? $"{remedy} {MoreTime}" : $"The venue rejected its logon: {_rejectedLogon}";
        throw new StepFailedException(
            new Finding("Silence", expected, $"nothing in {Seconds(_allowed)}{others}{state}", remedy));
    }

    /// <summary>Gives the client a short while to do something that it should not. Null if it did not.</summary>
    public Task<Inbound<T>?> WatchForAsync<T>(TimeSpan duration) => TryExpectAsync<T>(Elapsed + duration, null);

    /// <summary>Asks whether the system processed what it was just sent, and for the values that prove it.</summary>
    public async Task ConfirmAsync(params Evidence[] evidence)
    {
        Evidence[] asked = _setup.AsksEvidence ? evidence : [];
        var wasAway = !Participant.IsLoggedOn;
        var answer = await AskAsync(asked);

        // A client that is away may come back by itself while the question is open, and cannot be asked to do so twice.
        if (!wasAway)
        {
            DiscardUnread();
        }

        _transcript.Current = _transcript.Current with { Answers = asked.Length > 0 ? answer.Values : null };
        Evidence.Judge(answer, asked);
        _transcript.Current = _transcript.Current with { Basis = asked.Length > 0 ? Basis.Proved : Basis.Attested };
    }

    public void Receive(Answer answer)
    {
        _answer ??= answer;
        Wake();
    }

    protected override void Check(Inbound<object> inbound)
    {
        Others.Follow(inbound.What);
        switch (inbound.What)
        {
            case LoggedOn or LogonRejected when Client.StartUp is not null:
                Client.StartUp = null;
                Wake();
                break;
            case AnsweredQuote answered:
                QuoteWarnings.Count(answered.Quote);
                break;
            case MessageRejected rejection when IsOrderEntry(inbound):
                _transcript.Warn($"The venue rejected a message that no step asked for: {rejection.Reason}");
                break;
            case SessionWarning warning:
                _transcript.Warn(warning.Text);
                break;
            case RejectReceived reject:
                _transcript.Warn($"The client rejected a message of the venue's: {reject.Text}");
                break;
        }
    }

    private void StartClock(TimeSpan allowed) => (_allowed, _deadline) = (allowed, Elapsed + allowed);

    private bool IsOrderEntry(Inbound<object> inbound) =>
        inbound.Message is { } message && Terms.IsOrderEntry(message.Decode().Type);

    /// <summary>The time that a client takes to start counts against no step.</summary>
    private async Task AwaitStartUpAsync(TimeSpan limit)
    {
        var hasStarted = await UntilAsync(() => Client.StartUp is null || Participant.IsLoggedOn, limit);
        Client.StartUp = null;
        StartClock(_allowed);
        if (!hasStarted)
        {
            const string Remedy = "Connect to QUOTECERT_HOST and QUOTECERT_PORT. "
                + "If your system takes longer to start, raise --connect-timeout.";
            throw new StepFailedException(new Finding("Start-up", Terms.ALogon, $"none in {Seconds(limit)}", Remedy));
        }
    }

    private async Task<Inbound<T>?> TryExpectAsync<T>(TimeSpan deadline, Func<T, bool>? matches)
    {
        while (await NextAsync(deadline) is { } inbound)
        {
            FailIfRejected(inbound);
            if (inbound.What is T what && (matches?.Invoke(what) ?? true))
            {
                return new Inbound<T>(what, inbound.Message);
            }
        }

        return null;
    }

    private void FailIfRejected(Inbound<object> inbound)
    {
        switch (inbound.What)
        {
            case MessageRejected rejection when !IsOrderEntry(inbound):
                throw inbound.Fault("Message", Acceptable, "one that it rejected", rejection.Reason, rejection.Tag);

            // A second connection that is rejected says nothing about the one under test.
            case LogonRejected when Participant.IsLoggedOn:
                break;

            case LogonRejected rejection when AllowsRejectedLogon:
                (AllowsRejectedLogon, _rejectedLogon) = (false, rejection.Reason);
                _transcript.Warn($"The venue rejected a logon: {rejection.Reason}");
                break;

            case LogonRejected rejection:
                throw inbound.Fault(Terms.LogonAttempt, Acceptable, "one that it rejected", rejection.Reason);

            case LoggedOn or Request when Participant.Current is { } used && used != Session:
                throw inbound.Fault(
                    "Protocol",
                    Session.Protocol.Title(),
                    used.Protocol.Title(),
                    "Connect to the port of the run's protocol, or start a run for this one.");

            case LoggedOn or Request:
                (AllowsRejectedLogon, _rejectedLogon) = (false, null);
                break;
        }
    }

    private async Task<Answer> AskAsync(Evidence[] asked)
    {
        _answer = null;
        StartClock(Timeout);
        _transcript.HidesMessages = asked.Length > 0;
        var questions = _setup.AsksEvidence ? asked.Select(evidence => evidence.Question).ToArray() : null;
        _publish(StepKind.Confirm, $"{_transcript.Current.Text} Did your system process this?", null, questions);
        try
        {
            await UntilAsync(() => _answer is not null, Timeout);
        }
        finally
        {
            _transcript.HidesMessages = false;
        }

        return _answer ?? throw new StepFailedException(new Finding(
            "Silence", "an answer", $"none in {Seconds(_allowed)}", $"Answer each confirmation. {MoreTime}"));
    }
}
