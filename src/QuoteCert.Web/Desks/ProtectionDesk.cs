using System.Text.Json;
using QuoteCert.Engine;
using QuoteCert.Venue;

namespace QuoteCert.Web;

/// <summary>A session's Mass Quote Protections, group by group.</summary>
internal sealed class ProtectionDesk(VenueHost venue)
{
    public const int MaxWindowMs = 24 * 3600 * 1000;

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

    private Task<ProtectionView> ChangeAsync(string name, string code, Func<Participant, InstrumentGroup, Command?> change) =>
        venue.InvokeAsync(exchange =>
        {
            var session = exchange.Session(name);
            var group = session.QuotableGroup(code);
            if (change(session.Participant, group) is { } command)
            {
                exchange.Apply(command);
            }

            var status = exchange.View.ProtectionOf(session.Participant, group, exchange.Now);
            return new ProtectionView(status.Limits, status.Blocked, status.Tallies);
        });
}

public sealed record ProtectionView(
    ProtectionLimits Limits, bool Blocked, IReadOnlyDictionary<ProtectionCounter, decimal> Tallies);
