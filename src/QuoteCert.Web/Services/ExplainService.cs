using QuoteCert.Inspection.Explaining;
using QuoteCert.Venue;

namespace QuoteCert.Web.Services;

/// <summary>Explains pasted messages by the venue's settings. The running market is neither read nor touched.</summary>
internal sealed class ExplainService(VenueHost venue)
{
    public Task<List<Explanation>> ExplainAsync(Paste paste) => Task.Run(() =>
    {
        var options =
            new ExplainOptions { Protocol = paste.Protocol, Session = paste.Session, WireOnly = paste.WireOnly };
        var found = new Explainer(venue.Settings, options).Explain(paste.Text).ToList();
        return found.Count > 0 ? found : throw new UserException($"No message was found. {Explainer.Wanted}");
    });
}

public sealed record Paste(string Text, Protocol? Protocol = null, string? Session = null, bool WireOnly = false);
