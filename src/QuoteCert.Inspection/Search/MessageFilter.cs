using QuoteCert.Journal.Reading;

namespace QuoteCert.Inspection.Search;

/// <summary>Which messages to show. A part that is null or empty lets all through.</summary>
public sealed record MessageFilter
{
    public string? Session { get; init; }

    /// <summary>Tag 35, a template ID, or a name such as <c>MassQuote</c> in any case.</summary>
    public string? Type { get; init; }

    /// <summary>In any case. Sought in <c>tag=value|</c> text, and on iLink 3 in <c>Name=value|</c> too.</summary>
    public string? Text { get; init; }
}

public static class MessageSearch
{
    /// <inheritdoc cref="MessageLog.Read"/>
    public static MessagePage Read(this MessageLog log, MessageFilter filter, string? before = null, int limit = 100) =>
        log.Read(new MessageMatcher(filter), before, limit);

    /// <inheritdoc cref="MessageLog.Export"/>
    public static IEnumerable<LoggedMessage> Export(this MessageLog log, MessageFilter filter) =>
        log.Export(new MessageMatcher(filter));
}
