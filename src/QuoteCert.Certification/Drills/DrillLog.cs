using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Drills;

/// <summary>The record of a drill: a transcript for each test, the findings, and the timeline.</summary>
internal sealed class DrillLog
{
    private readonly Exchange _exchange;
    private readonly DrillRequest _request;
    private readonly List<DrillFinding> _findings = [];
    private readonly List<Measurement> _measurements = [];
    private readonly List<(TimeSpan At, TimelineEvent What)> _events = [];
    private readonly RestingHistory _resting = new();
    private TimeSpan _origin;

    public DrillLog(Exchange exchange, DrillRequest request, IEnumerable<DrillTest> tests)
    {
        (_exchange, _request, _origin) = (exchange, request, exchange.Elapsed);
        Habits = new TestLog(DrillCatalog.Habits, new Transcript(exchange, []));
        Tests = [.. tests.Select(test => new TestLog(test.Test, new Transcript(exchange, []))), Habits];
        Current = Tests[0];
    }

    public IReadOnlyList<TestLog> Tests { get; }

    /// <summary>Of the test that is running, or the last that ran.</summary>
    public TestLog Current { get; set; }

    /// <summary>Open from the first test to the last.</summary>
    public TestLog Habits { get; }

    public bool IsLastTest => Current == Tests[^2];

    /// <summary>Leaves the wait for the client off the timeline.</summary>
    public void StartTimeline()
    {
        _origin = _exchange.Elapsed;
        _resting.Clear();
    }

    public void Sample(int resting) => _resting.Add(new RestingSample(Ms(_exchange.Elapsed), resting));

    /// <param name="sent">What the client was sent as a result.</param>
    public void VenueDid(string text, IReadOnlyList<WireMessage> sent)
    {
        _events.Add((_exchange.Elapsed, new TimelineEvent(0, Current.Test.Id, text)));
        Current.Transcript.AddStep(new StepView(0, Actor.Venue, text, Status.Complete), sent);
    }

    public void ClientDid(string text) =>
        Current.Transcript.AddStep(new StepView(0, Actor.Client, text, Status.Complete) { Basis = Basis.Observed }, []);

    /// <param name="did">A sentence that the time completes.</param>
    public void ClientTook(Reaction reaction, TimeSpan time, string did)
    {
        var milliseconds = Math.Round(Math.Max(0, time.TotalMilliseconds), 1);
        _measurements.Add(new Measurement(Current.Test.Id, reaction, milliseconds));
        ClientDid($"{did} after {milliseconds:#,0.#} ms.");
    }

    /// <summary>The finding is the firm's policy.</summary>
    public bool Allows(FindingKind kind) => _request.Allow.Contains(kind.Id);

    public bool Fails(FindingKind kind) =>
        !Allows(kind) && (kind.Severity == Severity.Failure || _request.FailOn.Contains(kind.Id));

    /// <summary>Adds to a failure the grace that would have cured it, once the client has been seen to stop.</summary>
    /// <param name="late">How long after its grace period the client last offended.</param>
    public void AdviseGrace(TestLog log, FindingKind kind, TimeSpan late)
    {
        if (_findings.FindIndex(found => found.Id == kind.Id && found.Test == log.Test.Id) is >= 0 and var index)
        {
            // A fifth more, since the lag will not be the same next time.
            var needed = _request.GraceMs + late.TotalMilliseconds;
            var advice = $"The client stopped {needed:#,0} ms after its session layer had read the event. "
                + $"If your application lags that much, --grace {Math.Ceiling((needed + 1) * 1.2 / 100) * 100} would "
                + $"have avoided {kind.Id}.";
            _findings[index] = _findings[index] with { Text = $"{_findings[index].Text} {advice}" };
            log.Transcript.Fail(advice);
        }
    }

    /// <summary>Reports the first finding of its kind in a test, and only counts the rest.</summary>
    public void Raise(
        TestLog log, FindingKind kind, string actual, WireMessage? message = null, int? tag = null, int? entry = null)
    {
        var (test, transcript) = (log.Test.Id, log.Transcript);
        if (Allows(kind))
        {
            return;
        }

        if (_findings.FindIndex(found => found.Id == kind.Id && found.Test == test) is >= 0 and var index)
        {
            _findings[index] = _findings[index] with { Count = _findings[index].Count + 1 };
            return;
        }

        var severity = Fails(kind) ? Severity.Failure : Severity.Warning;
        var finding = new Finding(kind.Subject, kind.Expected, actual, kind.Remedy) { Tag = tag, Entry = entry };
        _findings.Add(new DrillFinding(kind.Id, severity, test, Count: 1, finding.ToString()));
        _events.Add((_exchange.Elapsed, new TimelineEvent(0, test, $"{kind.Subject}: {actual}.", kind.Id)));
        if (severity == Severity.Warning)
        {
            transcript.Warn($"{kind.Id}. {finding}");
            return;
        }

        transcript.Fail($"{kind.Id}. {finding}");
        transcript.AddStep(
            new StepView(0, Actor.Client, kind.Id, Status.Failed) { Finding = finding },
            message is null ? [] : [message]);
    }

    public DrillView FillIn(DrillView header) => header with
    {
        Tests = [.. Tests.Select(test => test.View)],
        Findings = [.. _findings],
        Measurements = [.. _measurements],
        Timeline = new Timeline(
            Ms(_exchange.Elapsed),
            [.. _resting.Samples],
            [.. _events.Select(happened => happened.What with { AtMs = Ms(happened.At) })]),
    };

    private long Ms(TimeSpan time) => Math.Max(0, (long)(time - _origin).TotalMilliseconds);
}

/// <summary>One test's part of a drill's record.</summary>
internal sealed record TestLog(TestView Test, Transcript Transcript)
{
    public TestView View =>
        new(Transcript.View) { Id = Test.Id, Title = Test.Title, Purpose = Test.Purpose, Mandatory = Test.Mandatory };
}
