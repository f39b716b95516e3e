namespace QuoteCert.Certification.Harness;

/// <summary>One test's use of the job's <see cref="Reconciler"/>, and its record of who and what was tested.</summary>
/// <param name="fail">Raises a finding, given its ID and what was found.</param>
internal sealed class BooksCheck(TestContext context, Transcript transcript, Action<string, string> fail)
{
    private readonly Reconciler? _reconciler = context.Reconciler;
    private readonly long _messagesBefore = context.Participant.Counters.MessagesIn;
    private string[]? _checked;
    private long _losses = LossesOf(context);

    /// <summary>
    /// Checks the state if the link was lost or the venue has cancelled quotes. Call it when the client has heard of
    /// that, before new quotes hide what it believes of the old.
    /// </summary>
    public Task AfterLossAsync() =>
        context.Participant.IsLoggedOn && LossesOf(context) != _losses
            ? ReconcileAsync(isLastTest: false)
            : Task.CompletedTask;

    public async Task ReconcileAsync(bool isLastTest)
    {
        _losses = LossesOf(context);
        if (_reconciler is not null && await _reconciler.ReconcileAsync(context, isLastTest) is { } result)
        {
            // A list that one of the test's checks lacked may have hidden a mistake.
            _checked = [.. _checked?.Intersect(result.Checked) ?? result.Checked];
            transcript.Amend(attempt => attempt with { Checked = _checked });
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

    private static long LossesOf(TestContext context) =>
        context.Participant.Counters.Disconnects + (context.Reconciler?.Losses.VenueCancels ?? 0);
}
