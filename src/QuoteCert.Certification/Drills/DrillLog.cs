using QuoteCert.Certification.Contract;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Drills;

/// <summary>The record of a drill as it is played: each test's story, the findings, and the timeline.</summary>
internal sealed class DrillLog
{
    private const int MaxMessagesInAStep = 12;
    private const int MaxWarnings = 50;

    private readonly Exchange _exchange;
    private readonly DrillRequest _request;
    private readonly Action _onChange;
    private readonly List<DrillFinding> _findings = [];
    private readonly List<Measurement> _measurements = [];
    private readonly List<(Timestamp At, TimelineEvent What)> _events = [];
    private readonly RestingHistory _resting = new();
    private Timestamp _origin;

    public DrillLog(Exchange exchange, DrillRequest request, IEnumerable<Exercise> exercises, Action onChange)
    {
        (_exchange, _request, _onChange, _origin) = (exchange, request, onChange, exchange.Now);
        Habits = new Page(Exercises.Habits);
        Pages = [.. exercises.Select(exercise => new Page(exercise.Test)), Habits];
        Current = Pages[0];
    }

    public IReadOnlyList<Page> Pages { get; }

    /// <summary>Of the test that is running, or the last that ran.</summary>
    public Page Current { get; private set; }

    /// <summary>Open from the first test to the last.</summary>
    public Page Habits { get; }

    /// <summary>Leaves the wait for the client off the timeline.</summary>
    public void StartTimeline()
    {
        _origin = _exchange.Now;
        _resting.Clear();
    }

    public void Sample(int resting) => _resting.Add(new RestingSample(Ms(_exchange.Now), resting));

    public void Begin(Page page)
    {
        Current = page;
        Change(page, view => view with { Attempt = 1, Status = Status.Pending, StartedAt = Now });
    }

    /// <param name="notRun">Why the test could not be carried out, if it could not.</param>
    public void End(Page page, string? notRun = null) => Change(page, view => view with
    {
        Status = view.Reason is not null ? Status.Failed : notRun is null ? Status.Complete : Status.NotTested,
        Reason = view.Reason ?? notRun,
        EndedAt = view.StartedAt is null ? null : Now,
    });

    public void Interrupt(string reason) =>
        Change(Current, view => view with { Reason = $"Interrupted. {reason}", Interrupted = true });

    /// <param name="sent">What the client was sent as a result.</param>
    public void VenueDid(string text, IReadOnlyList<WireMessage> sent)
    {
        _events.Add((_exchange.Now, new TimelineEvent(0, Current.View.Id, text)));
        Add(Current, new StepView(0, Actor.Venue, text, Status.Complete)
        {
            Messages = [.. sent.Take(MaxMessagesInAStep).Select(message => MessageView.Of(message))],
            MessagesOmitted = Math.Max(0, sent.Count - MaxMessagesInAStep),
        });
    }

    public void ClientDid(string text) =>
        Add(Current, new StepView(0, Actor.Client, text, Status.Complete) { Basis = Basis.Observed });

    /// <param name="did">A sentence that the time completes.</param>
    public void ClientTook(Reaction reaction, TimeSpan time, string did)
    {
        var milliseconds = Math.Round(Math.Max(0, time.TotalMilliseconds), 1);
        _measurements.Add(new Measurement(Current.View.Id, reaction, milliseconds));
        ClientDid($"{did} after {milliseconds:#,0.#} ms.");
    }

    public void Warn(Page page, string warning)
    {
        if (page.View.Warnings is { Count: < MaxWarnings } warnings && !warnings.Contains(warning))
        {
            Change(page, view => view with { Warnings = [.. warnings, warning] });
        }
    }

    public bool HasFound(Offence offence) => _findings.Exists(found => found.Id == offence.Id);

    /// <summary>Tells of the first offence of its kind in a test, and only counts the rest.</summary>
    public void Raise(
        Page page, Offence offence, string actual, WireMessage? message = null, int? tag = null, int? entry = null)
    {
        var test = page.View.Id;
        if (_request.Allow.Contains(offence.Id))
        {
            return;
        }

        if (_findings.FindIndex(found => found.Id == offence.Id && found.Test == test) is >= 0 and var index)
        {
            _findings[index] = _findings[index] with { Count = _findings[index].Count + 1 };
            return;
        }

        var severity = _request.FailOn.Contains(offence.Id) ? Severity.Failure : offence.Severity;
        var finding = new Finding(offence.Subject, offence.Expected, actual, offence.Remedy)
        {
            Tag = tag,
            Entry = entry,
        };
        _findings.Add(new DrillFinding(offence.Id, severity, test, Count: 1, finding.ToString()));
        _events.Add((_exchange.Now, new TimelineEvent(0, test, $"{offence.Subject}: {actual}.", offence.Id)));
        if (severity == Severity.Warning)
        {
            Warn(page, $"{offence.Id}. {finding}");
            return;
        }

        var reason = $"{page.View.Reason}\n{offence.Id}. {finding}".TrimStart();
        page.View = page.View with { Reason = reason };
        Add(page, new StepView(0, Actor.Client, offence.Id, Status.Failed)
        {
            Finding = finding,
            Messages = message is null ? [] : [MessageView.Of(message, finding)],
        });
    }

    public DrillView FillIn(DrillView header) => header with
    {
        Tests = [.. Pages.Select(page => page.View)],
        Findings = [.. _findings],
        Measurements = [.. _measurements],
        Timeline = new Timeline(
            Ms(header.EndedAt is { } end ? Timestamp.From(end) : _exchange.Now),
            [.. _resting.Samples],
            [.. _events.Select(happened => happened.What with { AtMs = Ms(happened.At) })]),
    };

    private DateTimeOffset Now => _exchange.Now.ToDateTimeOffset();

    private long Ms(Timestamp time) => Math.Max(0, (long)(time - _origin).TotalMilliseconds);

    private void Add(Page page, StepView step) =>
        Change(page, view => view with { Steps = [.. view.Steps, step with { Number = view.Steps.Count + 1 }] });

    private void Change(Page page, Func<TestView, TestView> change)
    {
        page.View = change(page.View);
        _onChange();
    }

    /// <summary>One test's part of the record.</summary>
    internal sealed class Page(TestView view)
    {
        public TestView View { get; set; } = view;
    }
}
