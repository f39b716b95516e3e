using QuoteCert.Certification.Contract;
using QuoteCert.Journal.Messages;

namespace QuoteCert.Certification.Scripts;

/// <summary>The record of one attempt, step by step, as it is played.</summary>
internal sealed class Transcript(IReadOnlyList<Step> steps)
{
    // A step may see thousands of messages. Its first and last ones tell the story.
    private const int MessagesKeptAtEachEnd = 20;
    private const int MaxWarnings = 50;

    private readonly StepView[] _views = Untested(steps);
    private readonly List<string> _warnings = [];
    private List<WireMessage> _messages = [];
    private int _omitted;
    private int _index = -1;

    public IReadOnlyList<string> Warnings => [.. _warnings];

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

    public static StepView[] Untested(IEnumerable<Step> steps) =>
        [.. steps.Select((step, index) => new StepView(index + 1, step.Actor, step.Text, Status.NotTested))];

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
        var own = awaited < 0 || _index == _views.Length - 1 ? _messages.Count : awaited + 1;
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

    public IReadOnlyList<StepView> View() => [.. _views.Select(v => v.Status == Status.Pending ? InProgress(v) : v)];

    // A note can give an answer away too: a tally of lots is the size of the fill.
    private StepView InProgress(StepView step) =>
        HidesMessages ? step with { Notes = [] } : WithMessages(step, _messages);

    private StepView WithMessages(StepView step, List<WireMessage> messages, WireMessage? offender = null) => step with
    {
        Messages = [.. messages.Select(m => MessageView.Of(m, m.IsSameAs(offender) ? step.Finding : null))],
        MessagesOmitted = _omitted,
    };
}
