using QuoteCert.Certification.Harness;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Drills;

/// <summary>Follows some of the client's quotes from before a test removes them until they are back.</summary>
/// <param name="shortfalls">Reads what is missing. That takes a pass over the quotes, so it is done sparingly.</param>
internal sealed class RequoteTracker(Exchange exchange, Func<IEnumerable<Shortfall>> shortfalls)
{
    private TimeSpan _changedAt;
    private bool _hasChanged;
    private bool _wasAway;

    public IReadOnlyList<Shortfall> Missing { get; private set; } = [];

    /// <summary>When they last came back. Null if they have never been away.</summary>
    public TimeSpan? BackAt { get; private set; }

    public bool IsBack()
    {
        Update();
        return Missing is [];
    }

    public void Follow(object happened)
    {
        if (happened is AnsweredQuote or CancelAck or Fill or FillBusted)
        {
            (_hasChanged, _changedAt) = (true, exchange.Elapsed);
        }

        // A quick client is back before the next poll.
        if (happened is CancelAck { Cause: not null })
        {
            Update();
        }
    }

    public void Update()
    {
        if (_hasChanged)
        {
            (Missing, _hasChanged) = ([.. shortfalls()], false);
            _wasAway |= Missing is not [];
            BackAt = Missing is [] && _wasAway ? BackAt ?? _changedAt : null;
        }
    }
}
