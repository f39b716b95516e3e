using QuoteCert.Certification.Api;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Harness;

/// <summary>The record of one test, step by step.</summary>
/// <param name="planned">The steps that are known in advance. A drill has none, and adds its own as it goes.</param>
internal sealed class Transcript(Exchange exchange, IEnumerable<StepView> planned)
{
    // A step may see thousands of messages. Only the first and last ones are kept.
    private const int MessagesKeptAtEachEnd = 20;
    private const int MaxWarnings = 50;

    private readonly List<StepView> _views = [.. planned];
    private readonly List<string> _warnings = [];
    private List<WireMessage> _messages = [];
    private int _omitted;
    private int _index = -1;
    private AttemptView _attempt = new();
    private TimeSpan _startedAt;

    public AttemptView View => _attempt with
    {
        Warnings = [.. _warnings],
        Steps = [.. _views.Select(step => step.Status == Status.Pending ? InProgress(step) : step)],
    };

    /// <summary>The step in progress, or the last one reached.</summary>
    public StepView Current
    {
        get => _views[_index];
        set => _views[_index] = value;
    }

    /// <summary>Set while the tester is asked for values, which the step must not give away.</summary>
    public bool HidesMessages { get; set; }

    /// <summary>The message that the step waited for. What follows is the reply, and opens the next step.</summary>
    public WireMessage? Awaited { get; set; }

    /// <summary>What a stored test reads as, if it was still running when the venue stopped.</summary>
    public static T CutShort<T>(T test)
        where T : AttemptView => (T)((AttemptView)test with
        {
            Status = Status.Failed,
            Interrupted = true,
            Reason = $"{test.Reason}\nInterrupted: the venue stopped while the test was running. Start it again."
                .TrimStart(),
        });

    public void Begin(int attempt)
    {
        _startedAt = exchange.Elapsed;
        _attempt = new() { Attempt = attempt, Status = Status.Pending, StartedAt = exchange.Now.ToDateTimeOffset() };
    }

    /// <summary>Records what the test's verdict rests on.</summary>
    public void Amend(Func<AttemptView, AttemptView> change) => _attempt = change(_attempt);

    /// <summary>Adds a line to the reasons why the test fails.</summary>
    public void Fail(string reason, bool interrupted = false) => _attempt = _attempt with
    {
        Reason = $"{_attempt.Reason}\n{reason}".TrimStart(),
        Interrupted = interrupted,
    };

    /// <param name="notRun">Why the test could not be carried out, if it could not.</param>
    public void End(string? notRun = null) => _attempt = _attempt with
    {
        Status = _attempt.Reason is not null ? Status.Failed : notRun is null ? Status.Complete : Status.NotTested,
        Reason = _attempt.Reason ?? notRun,
        EndedAt = _attempt.StartedAt is null ? null : exchange.Now.ToDateTimeOffset(),
        DurationMs = _attempt.StartedAt is null ? null : (exchange.Elapsed - _startedAt).TotalMilliseconds,
    };

    /// <summary>Adds a step that has happened already. If it has a finding, its message is the one at fault.</summary>
    public void AddStep(StepView step, IEnumerable<WireMessage> messages)
    {
        foreach (var message in messages)
        {
            Add(message);
        }

        var offender = step.Finding is null ? null : _messages.FirstOrDefault();
        _views.Add(WithMessages(step with { Number = _views.Count + 1 }, _messages, offender));
        (_messages, _omitted) = ([], 0);
    }

    public void BeginStep()
    {
        _index++;
        Current = Current with { Status = Status.Pending };
    }

    public void Add(WireMessage message)
    {
        if (_messages.Count == 2 * MessagesKeptAtEachEnd)
        {
            _messages.RemoveAt(MessagesKeptAtEachEnd);
            _omitted++;
        }

        _messages.Add(message);
    }

    public void Note(string note) => Current = Current with { Notes = [.. Current.Notes, note] };

    public void Warn(string warning)
    {
        if (_warnings.Count < MaxWarnings && !_warnings.Contains(warning))
        {
            _warnings.Add(warning);
        }
    }

    public void CompleteStep()
    {
        var awaited = _messages.FindIndex(message => message.IsSameAs(Awaited));
        var own = awaited < 0 || _index == _views.Count - 1 ? _messages.Count : awaited + 1;
        Current = WithMessages(Current, _messages[..own]) with
        {
            Status = Status.Complete,
            Basis = Current.Basis ?? Basis.Observed,
        };
        (_messages, _omitted, Awaited) = (_messages[own..], 0, null);
    }

    public void FailStep(Finding? finding, WireMessage? offender)
    {
        if (offender is not null && !_messages.Exists(offender.IsSameAs))
        {
            _messages.Insert(0, offender);
        }

        Current = WithMessages(Current with { Finding = finding }, _messages, offender) with { Status = Status.Failed };
    }

    // A note can give an answer away too: a tally of lots is the size of the fill.
    private StepView InProgress(StepView step) =>
        HidesMessages ? step with { Notes = [] } : WithMessages(step, _messages);

    private StepView WithMessages(StepView step, List<WireMessage> messages, WireMessage? offender = null) => step with
    {
        Messages = [.. messages.Select(m => MessageView.Of(m, m.IsSameAs(offender) ? step.Finding : null))],
        MessagesOmitted = _omitted,
    };
}
