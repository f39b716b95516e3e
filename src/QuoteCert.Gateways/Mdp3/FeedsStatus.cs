using QuoteCert.Venue.Settings;

namespace QuoteCert.Gateways.Mdp3;

/// <summary>Where a listener finds one feed.</summary>
public record FeedAddress(Feed Feed, string Name, string Address, int Port, bool Multicast);

public sealed record FeedStatus : FeedAddress
{
    internal FeedStatus(FeedSocket socket, uint lastPacket)
        : base(socket.Address) =>
        (LastPacket, Sent, Dropped, ToDrop, Failed) =
            (lastPacket, socket.Sent, socket.Dropped, socket.ToDrop, socket.Failed);

    /// <summary>The number of the latest packet, whether or not it was sent.</summary>
    public long LastPacket { get; }

    public long Sent { get; }

    /// <summary>Packets withheld on request.</summary>
    public long Dropped { get; }

    /// <summary>Packets still to be withheld.</summary>
    public int ToDrop { get; }

    /// <summary>Packets that the operating system would not take.</summary>
    public long Failed { get; }
}

public sealed record FeedsStatus
{
    internal FeedsStatus(FeedSettings settings) =>
        (Enabled, Channel, Depth) = (settings.Enabled, settings.Channel, settings.Depth);

    public bool Enabled { get; }

    public int Channel { get; }

    public int Depth { get; }

    /// <summary>Empty when the feeds are off.</summary>
    public IReadOnlyList<FeedStatus> Feeds { get; init; } = [];

    /// <summary>Books whose latest change has yet to be published.</summary>
    public int BooksWaiting { get; init; }

    /// <summary>Changes that were published together with an earlier one of the same book.</summary>
    public long UpdatesMerged { get; init; }

    /// <summary>Incremental packets lost because one batch of input made more than can be held.</summary>
    public long PacketsOverflowed { get; init; }
}

/// <summary>Which of the incremental feeds is to lose packets.</summary>
public enum DropTarget
{
    A = 1,
    B = 2,
    Both = A | B,
}
