namespace QuoteCert.Venue.Settings;

/// <summary>Where CME's later editions of iLink 2 would break a client that was built on the first release.</summary>
public sealed record ILink2Rules
{
    /// <summary>Whether reports and rejects have the tags that the first release's dictionary lacks.</summary>
    public bool FullReports { get; init; }

    /// <summary>Whether Mass Quotes, new orders and replaces must have CustOrderHandlingInst (1031).</summary>
    public bool RequireHandlingInstruction { get; init; }
}
