using QuoteCert.Venue;

namespace QuoteCert.Web.Ui.Parts;

/// <summary>The session and group that one browser tab last looked at, so that pages agree on them.</summary>
internal sealed class Selection(VenueHost venue)
{
    public IReadOnlyList<Participant> Quoters { get; } =
        [.. venue.Market.Participants.Where(p => p.QuotableGroups.Count > 0)];

    /// <summary>Null if no session may quote.</summary>
    public Participant? Quoter { get => field ?? Quoters.ElementAtOrDefault(0); private set; }

    public InstrumentGroup Group
    {
        get => field ?? Quoter?.QuotableGroups[0] ?? venue.Market.Groups[0];
        private set;
    }

    /// <summary>A name that is null or unknown leaves that choice as it was.</summary>
    public void Choose(string? session, string? group)
    {
        Quoter = Quoters.FirstOrDefault(quoter => quoter.Name == session) ?? Quoter;
        Group = venue.Market.FindGroup(group ?? "") ?? Group;
    }
}
