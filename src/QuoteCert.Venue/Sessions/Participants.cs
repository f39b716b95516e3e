using System.Collections;
using QuoteCert.Venue.Trading;

namespace QuoteCert.Venue.Sessions;

/// <summary>Every participant but the house. The list is fixed; its members belong to the venue's thread.</summary>
public sealed class Participants : IReadOnlyList<VenueParticipant>
{
    private readonly VenueParticipant[] _all;

    internal Participants(Exchange exchange) =>
        _all = [.. exchange.Settings.Sessions.Select(settings => new VenueParticipant(exchange, settings))];

    public int Count => _all.Length;

    public VenueParticipant this[int index] => _all[index];

    public VenueParticipant? Find(string name) => Array.Find(_all, participant => participant.Name == name);

    public IEnumerator<VenueParticipant> GetEnumerator() => _all.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
