namespace QuoteCert.Inspection.Explaining;

/// <summary>Tells the venue's FIX messages from the client's, whatever the two call themselves.</summary>
internal sealed class FixRoles
{
    public const string ILinkVenue = "CME";
    public const string PlainVenue = "VENUE";

    private const int MostSessions = 10_000;

    private readonly HashSet<(string? Venue, string? Client)> _sessions = [];

    /// <param name="isToClient">Whether a capture shows that it went to the end that had connected.</param>
    public Sender SenderOf(string type, string? sender, string? target, bool isToClient)
    {
        var from = sender is ILinkVenue or PlainVenue ? Sender.Venue
            : target is ILinkVenue or PlainVenue ? Sender.Client
            : SoleSenderOf(type);
        if (from is null && (isToClient || _sessions.Contains((sender, target))))
        {
            return Sender.Venue;
        }

        // Of two Logons, the first is the client's.
        if ((from is not null || type == "A") && _sessions.Count < MostSessions)
        {
            var (venue, client) = from == Sender.Venue ? (sender, target) : (target, sender);
            _sessions.Remove((client, venue));
            _sessions.Add((venue, client));
        }

        return from ?? Sender.Client;
    }

    private static Sender? SoleSenderOf(string type) => type switch
    {
        "D" or "F" or "G" or "H" or "Z" or "i" or "V" or "c" or "AF" or "CA" => Sender.Client,
        "8" or "9" or "b" or "j" or "n" or "d" or "f" or "h" or "r" => Sender.Venue,
        "N" or "W" or "X" or "Y" or "AG" or "AI" or "BZ" => Sender.Venue,
        _ => null,
    };
}
