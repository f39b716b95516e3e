using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Steps;

/// <summary>What one attempt at a test runs with.</summary>
/// <param name="SecondGroup">Null unless the test uses two, and another run has left one free.</param>
internal sealed record TestSetup(
    Protocol Protocol, Instrument Contract, InstrumentGroup? SecondGroup, int Seed, bool AsksEvidence, TimeSpan Timeout)
{
    public IReadOnlyList<InstrumentGroup> Groups =>
        SecondGroup is null ? [Contract.Group] : [Contract.Group, SecondGroup];
}

/// <summary>What the suite adds to the harness: prompts, questions, and steps that fail at the first mistake.</summary>
internal sealed class SuiteContext : TestContext
{
    private const string Acceptable = "one that the venue can accept";

    private readonly TestSetup _setup;
    private readonly Transcript _transcript;
    private readonly Action<StepKind, string, ClientAction?, Question[]?> _publish;
    private readonly HashSet<InstrumentGroup> _otherGroups = [];
    private TimeSpan _allowed;
    private TimeSpan _deadline;
    private Answer? _answer;
    private string? _rejectedLogon;

    public SuiteContext(
        Job job, TestSetup setup, Transcript transcript, Action<StepKind, string, ClientAction?, Question[]?> publish)
        : base(job, setup.Protocol, setup.Timeout, grace: TimeSpan.Zero)
    {
        (_setup, _transcript, _publish) = (setup, transcript, publish);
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

    /// <summary>Unlocked groups in which the client had no quotes until it answered a step there.</summary>
    public IEnumerable<InstrumentGroup> OtherGroups => _otherGroups.Except(_setup.Groups);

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
    public void Prompt(ClientAction action, string? details = null, TimeSpan allowance = default)
    {
        StartClock(Timeout + allowance);
        _publish(StepKind.Act, $"{_transcript.Current.Text} {details}".TrimEnd(), action, null);
    }

    public void Note(string note) => _transcript.Note(note);

    /// <summary>Waits for the client's next business message, which must be of the kind asked for.</summary>
    /// <param name="before">Runs before the engine sees the command. It may alter it, or prepare the market.</param>
    public async Task<ClientRequest<T>> CommandAsync<T>(string expected, Action<T>? before = null)
        where T : ClientCommand
    {
        ListenForRequest(command =>
        {
            _otherGroups.UnionWith(
                from entry in (command as MassQuote)?.Entries ?? []
                where entry.Instrument is not null && Exchange.View.QuoteCount(Quoter, entry.Instrument.Group) == 0
                select entry.Instrument!.Group);
            if (command is T awaited)
            {
                before?.Invoke(awaited);
            }
        });
        var inbound = await ExpectAsync<Request>(expected, "Send it before the step times out.");
        var sent = inbound.What.Command!;
        _transcript.Awaited = inbound.Message;
        return sent is T command
            ? new ClientRequest<T>(command, inbound.What)
            : throw inbound.Fault(Terms.MessageType, expected, Terms.NameOf(sent), "Send only what is asked for.");
    }

    /// <summary>Waits for something that the client does, skipping the rest. A rejection or silence fails.</summary>
    public async Task<Inbound<T>> ExpectAsync<T>(string expected, string remedy, Func<T, bool>? matches = null)
    {
        if (await TryExpectAsync(_deadline, matches) is { } inbound)
        {
            return inbound;
        }

        var state = Participant.IsLoggedOn ? "" : $" ({Participant.Name} is not logged on)";
        remedy = _rejectedLogon is null ? remedy : $"The venue rejected its logon: {_rejectedLogon}";
        throw new StepFailedException(
            new Finding("Silence", expected, $"nothing in {Seconds(_allowed)}{state}", remedy));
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
        Judge(answer, asked);
        _transcript.Current = _transcript.Current with { Basis = asked.Length > 0 ? Basis.Proved : Basis.Attested };
    }

    public void Receive(Answer answer)
    {
        _answer ??= answer;
        Wake();
    }

    protected override void Check(Inbound<object> inbound)
    {
        switch (inbound.What)
        {
            case SessionWarning warning:
                _transcript.Warn(warning.Text);
                break;
            case RejectReceived reject:
                _transcript.Warn($"The client rejected a message of the venue's: {reject.Text}");
                break;
        }
    }

    private void StartClock(TimeSpan allowed) => (_allowed, _deadline) = (allowed, Elapsed + allowed);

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
            case MessageRejected rejection:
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
            "Silence", "an answer", $"none in {Seconds(_allowed)}", "Answer each confirmation before it times out."));
    }

    private static void Judge(Answer answer, Evidence[] asked)
    {
        if (!answer.Processed)
        {
            const string Remedy = "Make the system process this step's messages, and test again.";
            throw new StepFailedException(new Finding("Confirmation", "Yes", "No", Remedy));
        }

        foreach (var evidence in asked)
        {
            var given = answer.Values?.GetValueOrDefault(evidence.Question.Name);
            if (given is null || !evidence.Accepts(given))
            {
                var (name, text, tag, seqNum) = evidence.Question;
                var remedy = $"Answer '{name}' with what your system read from message {seqNum}.";
                var finding = new Finding(text, evidence.Expected, given ?? "no value", remedy) { Tag = tag };
                throw new StepFailedException(finding, evidence.Message);
            }
        }
    }
}
