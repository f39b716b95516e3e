using System.Globalization;
using QuoteCert.Venue;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Web.Services;

/// <summary>What an operator sees of the sessions and does to them.</summary>
internal sealed class SessionService(VenueHost venue)
{
    public Task<List<SessionView>> ListAsync() =>
        venue.InvokeAsync(_ => venue.Participants.Select(View).ToList());

    public Task<SessionView> GetAsync(string name) => ChangeAsync(name, _ => { });

    public Task<SessionView> DisconnectAsync(string name) =>
        ChangeAsync(name, session => session.Disconnect("The operator dropped the link."));

    public Task<SessionView> CancelQuotesAsync(string name, string? group) => ChangeAsync(
        name,
        session => session.Exchange.Apply(group is null
            ? new PullQuotes(session.Participant, CancelCause.OperatorAll)
            : new PullQuotes(session.Participant, CancelCause.OperatorGroup, session.QuotableGroup(group))));

    public Task<SessionView> StartNewWeekAsync(string name) => ChangeAsync(name, session => session.StartNewWeek());

    private static SessionView View(VenueParticipant session)
    {
        var (quoter, counters, numbers) = (session.Participant, session.Counters, session.Current?.Numbers);
        var books = session.Exchange.View;
        return new SessionView
        {
            Name = session.Name,
            Firm = quoter.Firm,
            MayQuote = quoter.QuotableGroups.Count > 0,
            LoggedOn = session.IsLoggedOn,
            Protocol = session.Current?.Protocol,
            Uuid = numbers is { Uuid: not 0 and var uuid } ? uuid.ToString(CultureInfo.InvariantCulture) : null,
            NextInbound = numbers?.NextInbound,
            NextOutbound = numbers?.NextOutbound,
            RestingQuotes = quoter.QuotableGroups.Sum(group => books.QuoteCount(quoter, group)),
            BlockedGroups = [.. quoter.QuotableGroups.Where(g => books.IsBlocked(quoter, g)).Select(g => g.Code)],
            MessagesIn = counters.MessagesIn,
            MessagesOut = counters.MessagesOut,
            QuoteEntries = counters.QuoteEntries,
            Fills = counters.Fills,
            Rejects = counters.Rejects,
            Disconnects = counters.Disconnects,
            Trips = session.Trips.Total,
        };
    }

    private Task<SessionView> ChangeAsync(string name, Action<VenueParticipant> change) => venue.InvokeAsync(exchange =>
    {
        var session = venue.Session(name);
        change(session);
        return View(session);
    });
}

/// <summary>A session's state, and its totals since the venue started.</summary>
public sealed record SessionView
{
    public required string Name { get; init; }

    public required string Firm { get; init; }

    public required bool MayQuote { get; init; }

    public required bool LoggedOn { get; init; }

    /// <summary>Of the week's last logon, as are the numbers.</summary>
    public Protocol? Protocol { get; init; }

    /// <summary>Text, because a JSON number cannot be trusted with 64 bits.</summary>
    public string? Uuid { get; init; }

    public int? NextInbound { get; init; }

    public int? NextOutbound { get; init; }

    public required int RestingQuotes { get; init; }

    public required IReadOnlyList<string> BlockedGroups { get; init; }

    public required long MessagesIn { get; init; }

    public required long MessagesOut { get; init; }

    public required long QuoteEntries { get; init; }

    public required long Fills { get; init; }

    public required long Rejects { get; init; }

    public required long Disconnects { get; init; }

    public required long Trips { get; init; }
}
