namespace QuoteCert.Venue;

/// <summary>Work that the venue's thread does besides serving connections, such as publishing a feed.</summary>
public interface IVenueTask
{
    /// <summary>Called every few milliseconds, between commands.</summary>
    void Poll();

    /// <summary>Called after each commit of the journal: what the commands produced may now be sent.</summary>
    void Flush();
}
