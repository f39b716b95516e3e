namespace QuoteCert.Venue.Sessions;

/// <summary>A session's latest protection trips, for an onlooker whose samples would miss them.</summary>
public sealed class RecentTrips
{
    private const int Kept = 64;

    private readonly Queue<(Timestamp Time, ProtectionTripped Trip)> _trips = new(Kept);

    /// <summary>Since the venue started.</summary>
    public long Total { get; private set; }

    /// <summary>Oldest first.</summary>
    public IEnumerable<(Timestamp Time, ProtectionTripped Trip)> In(InstrumentGroup group) =>
        _trips.Where(each => each.Trip.Group == group);

    internal void Add(Timestamp time, in ProtectionTripped trip)
    {
        if (_trips.Count == Kept)
        {
            _trips.Dequeue();
        }

        _trips.Enqueue((time, trip));
        Total++;
    }
}
