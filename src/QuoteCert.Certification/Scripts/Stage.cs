using QuoteCert.Certification.Contract;
using QuoteCert.Venue.Sessions;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Scripts;

/// <summary>What a test is played with: the venue, the session under test, its contracts and its seed.</summary>
/// <param name="SecondGroup">Null unless the test uses two, and another run has left one free.</param>
internal sealed record Scene(
    TradingSession Gateway,
    Instrument Contract,
    InstrumentGroup? SecondGroup,
    int Seed,
    bool AsksEvidence,
    TimeSpan Timeout);

/// <summary>A script's means of waiting for the client, asking the tester and acting as the venue.</summary>
internal sealed class Stage
{
    private const string Acceptable = "one that the venue can accept";

    private readonly Scene _scene;
    private readonly Transcript _transcript;
    private readonly Waiter _waiter;
    private readonly Watcher _watcher;
    private readonly Action<StepKind, string, ClientAction?, Question[]?> _publish;
    private TimeSpan _allowed;
    private Timestamp _deadline;
    private Answer? _answer;
    private string? _forgiven;

    public Stage(
        Scene scene,
        Transcript transcript,
        Waiter waiter,
        Action<StepKind, string, ClientAction?, Question[]?> publish)
    {
        (_scene, _transcript, _waiter, _publish) = (scene, transcript, waiter, publish);
        _watcher = new Watcher(scene.Gateway, transcript, waiter);
        Terms = new Terms(scene.Gateway.Protocol);
        Random = new Random(scene.Seed);
    }

    public ISessionObserver Observer => _watcher;

    public Terms Terms { get; }

    public Random Random { get; }

    public TradingSession Gateway => _scene.Gateway;

    public VenueParticipant Session => Gateway.Owner;

    public Participant Participant => Session.Participant;

    public Exchange Exchange => Session.Exchange;

    public Instrument Contract => _scene.Contract;

    public InstrumentGroup Group => Contract.Group;

    public InstrumentGroup SecondGroup => _scene.SecondGroup ?? throw new StepFailedException(new Finding(
        "Second group", "one that is free", "none", "Let the other runs finish or unlock, and test again."));

    /// <summary>
    /// A client that joins in mid-week may learn the session's numbers from a rejection, so the first logon of a test may
    /// fail once.
    /// </summary>
    public bool ForgivesRejectedLogon { get; set; } = true;

    /// <summary>Tells the client what to do, and starts the step's clock.</summary>
    /// <param name="allowance">Time that the step is bound to take, on top of the timeout.</param>
    public void Prompt(ClientAction action, string? particulars = null, TimeSpan allowance = default)
    {
        StartClock(_scene.Timeout + allowance);
        _publish(StepKind.Act, $"{_transcript.Current.Text} {particulars}".TrimEnd(), action, null);
    }

    public void Note(string note) => _transcript.Note(note);

    /// <summary>Waits for the client's next business message, which must be of the kind asked for.</summary>
    /// <param name="before">Runs before the engine sees the command. It may alter it, or prepare the market.</param>
    public async Task<Arrival<T>> CommandAsync<T>(string expected, Action<T>? before = null)
        where T : ClientCommand
    {
        _watcher.OnCommand = command =>
        {
            if (command is T awaited)
            {
                before?.Invoke(awaited);
            }
        };
        var heard = await HearAsync<ClientCommand>(expected, "Send it before the step times out.");
        _transcript.Awaited = heard.Message;
        return heard.What is T command
            ? new Arrival<T>(command, heard.Message, _watcher.TakeOutcome())
            : throw heard.Fault(Terms.MessageType, expected, Terms.NameOf(heard.What), "Send only what is asked for.");
    }

    /// <summary>Lets <see cref="HearAsync{T}"/> hear the next command, in a step that otherwise would not.</summary>
    public void ListenForCommand() => _watcher.OnCommand = _ => { };

    /// <summary>Waits for something that the client does, passing over the rest. A rejection or silence fails.</summary>
    public async Task<Heard<T>> HearAsync<T>(string expected, string remedy, Func<T, bool>? matches = null)
    {
        if (await TryHearAsync(_deadline, matches) is { } heard)
        {
            return heard;
        }

        var state = Session.IsLoggedOn ? "" : $" ({Session.Name} is not logged on)";
        remedy = _forgiven is null ? remedy : $"The venue rejected its logon: {_forgiven}";
        throw new StepFailedException(new Finding("Silence", expected, $"nothing in {TimeoutText}{state}", remedy));
    }

    /// <summary>Gives the client a short while to do something that it should not. Null if it did not.</summary>
    public Task<Heard<T>?> WatchForAsync<T>(TimeSpan duration) => TryHearAsync<T>(Exchange.Now + duration, null);

    /// <summary>Asks whether the system processed what it was just sent, and for the values that prove it.</summary>
    public async Task ConfirmAsync(params Evidence[] evidence)
    {
        Evidence[] asked = _scene.AsksEvidence ? evidence : [];
        var wasAway = !Session.IsLoggedOn;
        var answer = await AskAsync(asked);

        // A client that is away may come back by itself while the question is open, and cannot be asked to do so twice.
        if (!wasAway)
        {
            _watcher.Unread.Clear();
        }

        _transcript.Current = _transcript.Current with { Answers = asked.Length > 0 ? answer.Values : null };
        Judge(answer, asked);
        _transcript.Current = _transcript.Current with { Basis = asked.Length > 0 ? Basis.Proved : Basis.Attested };
    }

    public void Receive(Answer answer)
    {
        _answer ??= answer;
        _waiter.Wake();
    }

    public void EndStep() => _watcher.OnCommand = null;

    /// <summary>The engine events for this session that no step has looked at yet.</summary>
    public Outcome TakeOutcome() => _watcher.TakeOutcome();

    /// <summary>Acts as the venue, and returns what the session was told as a result.</summary>
    public Outcome Do(Action act)
    {
        _watcher.TakeOutcome();
        act();
        return _watcher.TakeOutcome();
    }

    public Outcome Apply(Command command) => Do(() => Exchange.Apply(command));

    private string TimeoutText => $"{_allowed.TotalSeconds:0.###} s";

    private void StartClock(TimeSpan allowed) => (_allowed, _deadline) = (allowed, Exchange.Now + allowed);

    private async Task<Heard<T>?> TryHearAsync<T>(Timestamp deadline, Func<T, bool>? matches)
    {
        while (true)
        {
            while (_watcher.Unread.TryDequeue(out var heard))
            {
                FailIfRejected(heard);
                if (heard.What is T what && (matches?.Invoke(what) ?? true))
                {
                    return new Heard<T>(what, heard.Message);
                }
            }

            if (Exchange.Now - deadline >= TimeSpan.Zero)
            {
                return null;
            }

            await _waiter.WaitAsync(deadline);
        }
    }

    private void FailIfRejected(Heard<object> heard)
    {
        switch (heard.What)
        {
            case MessageRejected rejection:
                throw heard.Fault("Message", Acceptable, "one that it rejected", rejection.Reason, rejection.Tag);

            // A second connection that is turned away says nothing about the one under test.
            case LogonRejected when Session.IsLoggedOn:
                break;

            case LogonRejected rejection when ForgivesRejectedLogon:
                (ForgivesRejectedLogon, _forgiven) = (false, rejection.Reason);
                _transcript.Warn($"The venue rejected a logon: {rejection.Reason}");
                break;

            case LogonRejected rejection:
                throw heard.Fault(Terms.LogonAttempt, Acceptable, "one that it rejected", rejection.Reason);

            case LoggedOn or ClientCommand when Session.Current is { } used && used != Gateway:
                throw heard.Fault(
                    "Protocol",
                    Gateway.Protocol.Title(),
                    used.Protocol.Title(),
                    "Connect to the port of the run's protocol, or start a run for this one.");

            case LoggedOn or ClientCommand:
                (ForgivesRejectedLogon, _forgiven) = (false, null);
                break;
        }
    }

    private async Task<Answer> AskAsync(Evidence[] asked)
    {
        _answer = null;
        StartClock(_scene.Timeout);
        _transcript.HidesMessages = asked.Length > 0;
        var questions = _scene.AsksEvidence ? asked.Select(evidence => evidence.Question).ToArray() : null;
        _publish(StepKind.Confirm, $"{_transcript.Current.Text} Did your system process this?", null, questions);
        try
        {
            while (_answer is null && Exchange.Now - _deadline < TimeSpan.Zero)
            {
                await _waiter.WaitAsync(_deadline);
            }
        }
        finally
        {
            _transcript.HidesMessages = false;
        }

        return _answer ?? throw new StepFailedException(new Finding(
            "Silence", "an answer", $"none in {TimeoutText}", "Answer each confirmation before it times out."));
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
