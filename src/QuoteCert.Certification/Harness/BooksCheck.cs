namespace QuoteCert.Certification.Harness;

/// <summary>One test's use of the job's <see cref="Reconciler"/>, and its record of who and what was tested.</summary>
/// <param name="fail">Raises a finding, given its ID and what was found.</param>
internal sealed class BooksCheck(TestContext context, Transcript transcript, Action<string, string> fail)
{
    private readonly Reconciler? _reconciler = context.Reconciler;
    private readonly long _messagesBefore = context.Participant.Counters.MessagesIn;
    private long _disconnects = context.Participant.Counters.Disconnects;

    /// <summary>Call it when the client has recovered, before new quotes hide what it believes of the old.</summary>
    public Task AfterLostLinkAsync() =>
        context.Participant is { IsLoggedOn: true } owner && owner.Counters.Disconnects != _disconnects
            ? ReconcileAsync(isLastTest: false)
            : Task.CompletedTask;

    public async Task ReconcileAsync(bool isLastTest)
    {
        _disconnects = context.Participant.Counters.Disconnects;
        if (_reconciler is not null && await _reconciler.ReconcileAsync(context, isLastTest) is { } result)
        {
            transcript.Amend(attempt => attempt with { Checked = result.Checked });
            foreach (var (id, text) in _reconciler.Findings(result))
            {
                fail(id, text);
            }
        }
    }

    /// <summary>A system that fails a test may never hear of some fills, so the next test starts afresh.</summary>
    public void Abandon() => _reconciler?.Restart();

    /// <summary>Call it however the test has ended.</summary>
    public void End()
    {
        var owner = context.Participant;
        var logon = owner.Counters.MessagesIn == _messagesBefore ? null : owner.Current?.Logon;
        transcript.Amend(attempt => attempt with
        {
            StateGiven = _reconciler is not null,
            StateError = _reconciler?.Error,
            ReferenceClient = ReferenceClientLogon.MarkOf(logon),
        });
    }
}
