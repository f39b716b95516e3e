namespace QuoteCert.Venue.Settings;

/// <summary>How a participant connects.</summary>
public sealed record SessionSettings(Participant Participant)
{
    /// <summary>For iLink 2's password logon. Null rejects it.</summary>
    public string? Password { get; init; }

    /// <summary>For signed logons. CME lets two be live at once, so that one can be replaced.</summary>
    public IReadOnlyList<AccessKey> Keys { get; init; } = [];

    /// <summary>Further firm codes that it may send in tag 49 on iLink 2, once it is logged on.</summary>
    public IReadOnlyList<string> OtherFirms { get; init; } = [];

    /// <summary>Plain FIX has no credentials, so a session must be allowed it.</summary>
    public bool AllowPlainFix { get; init; } = true;

    /// <summary>Mass Quotes and Quote Cancels a second, measured over three seconds. Zero is no limit.</summary>
    public int QuotesPerSecond { get; init; }
}

/// <param name="Secret">In Base64URL, as CME issues it.</param>
public sealed record AccessKey(string Id, string Secret)
{
    public override string ToString() => Id;
}
