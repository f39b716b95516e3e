using QuoteCert.Venue;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>A venue's market data feeds, for any thread. They stop when the venue does.</summary>
public sealed class MarketDataFeeds
{
    public const int MaxDrop = 1_000_000;

    private readonly VenueHost _venue;
    private readonly FeedPublisher? _publisher;
    private readonly DateTimeOffset _startedAt;

    private MarketDataFeeds(VenueHost venue, FeedPublisher? publisher)
    {
        _venue = venue;
        _publisher = publisher;
        _startedAt = venue.Clock.GetUtcNow();
        Addresses = [.. publisher?.Sockets.Select(socket => socket.Address) ?? []];
    }

    public bool Enabled => _publisher is not null;

    /// <summary>In the order of <see cref="Feed"/>. Empty when the feeds are off.</summary>
    public IReadOnlyList<FeedAddress> Addresses { get; }

    private FeedPublisher Publisher => _publisher ?? throw new ConflictException(
        "The market data feeds are off. Start the venue with --feeds auto, or with --feeds and four ports.");

    /// <summary>Starts publishing, unless the venue's settings turn the feeds off.</summary>
    /// <exception cref="UserException">A setting is out of range, or a destination cannot be reached.</exception>
    public static async Task<MarketDataFeeds> StartAsync(VenueHost venue)
    {
        if (!venue.Settings.Feeds.Enabled)
        {
            return Off(venue);
        }

        venue.Settings.Feeds.Validate();
        return new(venue, await venue.AddTaskAsync(exchange => new FeedPublisher(exchange)).ConfigureAwait(false));
    }

    /// <summary>Stands in for feeds that were never started.</summary>
    public static MarketDataFeeds Off(VenueHost venue) => new(venue, publisher: null);

    public Task<FeedsStatus> StatusAsync() => _venue.InvokeAsync(
        _ => _publisher?.Status() ?? new FeedsStatus(_venue.Settings.Feeds with { Enabled = false }));

    /// <summary>Withholds the next packets, in place of any earlier request. Zero calls that off.</summary>
    /// <exception cref="UserException">The count is out of range, or the feeds are off.</exception>
    public Task DropAsync(DropTarget target, int packets) => _venue.InvokeAsync(_ => Publisher.Drop(
        target,
        packets is >= 0 and <= MaxDrop
            ? packets
            : throw new UserException($"Cannot drop {packets} packets. Give a number from 0 to {MaxDrop}.")));

    /// <summary>Tells listeners to clear their books, then sends the books again.</summary>
    /// <exception cref="ConflictException">The feeds are off.</exception>
    public Task ResetChannelAsync() => _venue.InvokeAsync(_ => Publisher.ResetChannel());

    /// <summary>The channel as a CME-style config.xml.</summary>
    /// <exception cref="ConflictException">The feeds are off.</exception>
    public string ConfigXml() =>
        ChannelConfiguration.Write(_venue.Market, _venue.Settings.Feeds.Channel, Publisher.Sockets, _startedAt);
}
