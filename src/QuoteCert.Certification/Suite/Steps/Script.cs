using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;

namespace QuoteCert.Certification.Suite.Steps;

/// <param name="MandatoryIf">Null for a test that is always optional.</param>
internal sealed record TestCase(
    string Id,
    string Title,
    string Purpose,
    Protocol[] Protocols,
    Func<Interview, bool>? MandatoryIf,
    Action<Script> Write)
{
    /// <summary>The test needs a second group locked as well.</summary>
    public bool UsesTwoGroups { get; init; }

    public IReadOnlyList<StepView> Untested(Protocol protocol) =>
        [.. StepsFor(protocol).Select((step, i) => new StepView(i + 1, step.Actor, step.Text, Status.NotTested))];

    public IReadOnlyList<Step> StepsFor(Protocol protocol)
    {
        var script = new Script(new ProtocolVocabulary(protocol));
        Write(script);
        return script.Steps;
    }
}

internal sealed record Step(Actor Actor, string Text, Func<SuiteContext, Task> Run);

/// <summary>
/// A test's table of steps. Writing the table runs nothing, so it can be shown before the test starts; each step hands
/// later ones what it learned through a <see cref="StepResult{T}"/>.
/// </summary>
internal sealed class Script(ProtocolVocabulary terms)
{
    public ProtocolVocabulary Terms => terms;

    public List<Step> Steps { get; } = [];

    public void Client(string text, Func<SuiteContext, Task> run) => Steps.Add(new Step(Actor.Client, text, run));

    public StepResult<T> Client<T>(string text, Func<SuiteContext, Task<T>> run) => Add(Actor.Client, text, run);

    public void Venue(string text, Func<SuiteContext, Task> run) => Steps.Add(new Step(Actor.Venue, text, run));

    public void Venue(string text, Action<SuiteContext> act) => Venue(text, context =>
    {
        act(context);
        return Task.CompletedTask;
    });

    public StepResult<T> VenueMakes<T>(string text, Func<SuiteContext, T> act) =>
        Add(Actor.Venue, text, context => Task.FromResult(act(context)));

    public StepResult<T> VenueAwaits<T>(string text, Func<SuiteContext, Task<T>> run) => Add(Actor.Venue, text, run);

    private StepResult<T> Add<T>(Actor actor, string text, Func<SuiteContext, Task<T>> run)
    {
        var result = new StepResult<T>();
        Steps.Add(new Step(actor, text, async context => result.Value = await run(context)));
        return result;
    }
}

/// <summary>The result of a step, for the steps after it.</summary>
internal sealed class StepResult<T>
{
    private (T Value, bool IsSet) _result;

    public T Value
    {
        get => _result.IsSet ? _result.Value : throw new InvalidOperationException("That step has not run yet.");
        set => _result = (value, true);
    }
}
