using System.Text.Json;
using QuoteCert.Venue;

namespace QuoteCert.Web.Services;

/// <summary>A session's Mass Quote Protections, group by group.</summary>
internal sealed class ProtectionService(VenueHost venue)
{
    public const int MaxWindowMs = 24 * 3600 * 1000;

    private readonly Lazy<Task<TallySampler>> _sampler = new(() => venue.AddTaskAsync(e => new TallySampler(e)));

    public Task<ProtectionView> GetAsync(string session, string group) => ChangeAsync(session, group, (_, _) => null);

    public Task<ProtectionView> SetAsync(string session, string group, ProtectionLimits limits)
    {
        foreach (var counter in Enum.GetValues<ProtectionCounter>().Where(counter => limits[counter] < 0))
        {
            var name = JsonNamingPolicy.CamelCase.ConvertName(counter.ToString());
            throw new UserException($"{name} cannot be {limits[counter]}. Give a threshold above 0, or 0 for none.");
        }

        return limits.WindowMs is < 1 or > MaxWindowMs
            ? throw new UserException($"windowMs cannot be {limits.WindowMs}. Give 1 to {MaxWindowMs}.")
            : ChangeAsync(session, group, (quoter, quoted) => new SetProtections(quoter, quoted, limits));
    }

    public Task<ProtectionView> UnblockAsync(string session, string group) =>
        ChangeAsync(session, group, (quoter, quoted) => new SetBlock(quoter, quoted, Blocked: false));

    private async Task<ProtectionView> ChangeAsync(
        string name, string code, Func<Participant, InstrumentGroup, Command?> change)
    {
        var sampler = await _sampler.Value;
        return await venue.InvokeAsync(exchange =>
        {
            var session = venue.Session(name);
            var group = session.QuotableGroup(code);
            if (change(session.Participant, group) is { } command)
            {
                exchange.Apply(command);
            }

            var status = exchange.ProtectionOf(session.Participant, group);
            var trips = session.Trips.In(group).Select(each => new TripView(
                each.Time.ToDateTimeOffset(), each.Trip.Counter, each.Trip.Count, each.Trip.Threshold));
            return new ProtectionView(
                exchange.Now.ToDateTimeOffset(),
                status.Limits,
                status.Blocked,
                status.Tallies,
                [.. trips],
                sampler.Follow(session.Participant, group));
        });
    }
}

/// <param name="Trips">The latest, oldest first.</param>
/// <param name="Samples">The tallies as they changed, oldest first, since someone first asked about them.</param>
public sealed record ProtectionView(
    DateTimeOffset Time,
    ProtectionLimits Limits,
    bool Blocked,
    IReadOnlyDictionary<ProtectionCounter, decimal> Tallies,
    IReadOnlyList<TripView> Trips,
    IReadOnlyList<TallySample> Samples);

public sealed record TripView(DateTimeOffset Time, ProtectionCounter Counter, decimal Tally, int Threshold);

public sealed record TallySample(DateTimeOffset Time, IReadOnlyDictionary<ProtectionCounter, decimal> Tallies);
