using QuoteCert.Certification.Api;
using QuoteCert.Certification.State;
using QuoteCert.Venue;

namespace QuoteCert.Web.Services;

/// <summary>A session's positions at the venue, and how a system's own state compares.</summary>
internal sealed class StateService(VenueHost venue)
{
    public Task<List<PositionView>> PositionsAsync(string session) => venue.InvokeAsync(exchange => exchange.View
        .PositionsOf(venue.Session(session).Participant)
        .Select(position => new PositionView(position.Key.SecurityId, position.Value))
        .OrderBy(position => position.SecurityId)
        .ToList());

    public Task<Reconciliation> ReconcileAsync(string session, string document)
    {
        var (owner, state) = (venue.Session(session), StateDocument.Read(document, venue.Market));
        return venue.InvokeAsync(_ => owner.Reconcile(state));
    }
}
