using QuoteCert.Certification.Contract;

namespace QuoteCert.Certification.Scripts;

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

    public IReadOnlyList<Step> StepsFor(Protocol protocol)
    {
        var script = new Script(new Terms(protocol));
        Write(script);
        return script.Steps;
    }
}

internal sealed record Step(Actor Actor, string Text, Func<Stage, Task> Play);

/// <summary>
/// A test's table of steps. Writing the table runs nothing, so it can be shown before the test starts; each step hands
/// later ones what it learned through a <see cref="Later{T}"/>.
/// </summary>
internal sealed class Script(Terms terms)
{
    public Terms Terms => terms;

    public List<Step> Steps { get; } = [];

    public void Client(string text, Func<Stage, Task> play) => Steps.Add(new Step(Actor.Client, text, play));

    public Later<T> Client<T>(string text, Func<Stage, Task<T>> play) => Add(Actor.Client, text, play);

    public void Venue(string text, Func<Stage, Task> play) => Steps.Add(new Step(Actor.Venue, text, play));

    public void Venue(string text, Action<Stage> act) => Venue(text, stage =>
    {
        act(stage);
        return Task.CompletedTask;
    });

    public Later<T> VenueMakes<T>(string text, Func<Stage, T> act) =>
        Add(Actor.Venue, text, stage => Task.FromResult(act(stage)));

    private Later<T> Add<T>(Actor actor, string text, Func<Stage, Task<T>> play)
    {
        var later = new Later<T>();
        Steps.Add(new Step(actor, text, async stage => later.Value = await play(stage)));
        return later;
    }
}

/// <summary>The result of a step, for the steps after it.</summary>
internal sealed class Later<T>
{
    private (T Value, bool IsSet) _result;

    public T Value
    {
        get => _result.IsSet ? _result.Value : throw new InvalidOperationException("That step has not run yet.");
        set => _result = (value, true);
    }
}
