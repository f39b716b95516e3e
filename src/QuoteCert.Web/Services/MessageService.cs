using System.Diagnostics;
using System.Globalization;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Reports;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Inspection.Search;
using QuoteCert.Journal.Reading;
using QuoteCert.Venue;

namespace QuoteCert.Web.Services;

/// <summary>The message log. It is read from the journal's files, so the venue's thread has no part in it.</summary>
internal sealed class MessageService(VenueHost venue)
{
    /// <summary>How long one call may search before it returns what it has.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    public Task<MessageList> ReadAsync(MessageFilter filter, string? before, int take) => Task.Run(() =>
    {
        Check(filter);
        Paging.Take(take, MessageLog.MaxLimit);
        var (found, started) = (new List<LogEntry>(), Stopwatch.GetTimestamp());
        while (true)
        {
            var page = venue.Messages.Read(filter, before, take - found.Count);
            found.AddRange(page.Messages.Select(LogEntry.Of));
            before = page.Older;
            if (before is null || found.Count == take || Stopwatch.GetElapsedTime(started) > Patience)
            {
                return new MessageList(found, page.AgedOut, before);
            }
        }
    });

    /// <summary>The lines of a CSV file of every match, oldest first, read as they are asked for.</summary>
    public IEnumerable<string> Export(MessageFilter filter)
    {
        Check(filter);
        return venue.Messages.Export(filter).Select(logged =>
        {
            var (wire, decoded) = (logged.Message, logged.Message.Decode());
            return CsvLine(
                wire.Time.ToDateTimeOffset().UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
                wire.Session,
                wire.Protocol.Id(),
                wire.Direction.ToString().ToLowerInvariant(),
                decoded.Type,
                decoded.Name,
                decoded.Sequence?.ToString(CultureInfo.InvariantCulture),
                decoded.Raw);
        }).Prepend("time,session,protocol,direction,type,name,sequence,raw\r\n");
    }

    internal static string CsvLine(params string?[] cells) => string.Join(',', cells.Select(CsvCell)) + "\r\n";

    // A spreadsheet runs what starts like a formula, even in quotes. An apostrophe makes it text.
    private static string CsvCell(string? value)
    {
        var text = Printable.Of(value ?? "");
        var guard = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "";
        return $"\"{guard}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private void Check(MessageFilter filter)
    {
        if (filter.Session is { Length: > 0 } name && venue.Settings.Sessions.All(s => s.Participant.Name != name))
        {
            throw Lookups.NoSession(name);
        }
    }
}

/// <param name="Messages">Newest first.</param>
/// <param name="AgedOut">The log ends here because older messages were removed to keep within the disk cap.</param>
/// <param name="Older">The cursor for the next page, if anything is left to search.</param>
public sealed record MessageList(IReadOnlyList<LogEntry> Messages, bool AgedOut, string? Older = null);

/// <param name="Session">Absent for a connection that had not logged on.</param>
public sealed record LogEntry(string Id, Protocol Protocol, MessageView Message, string? Session = null)
{
    internal static LogEntry Of(LoggedMessage logged) =>
        new(logged.Id, logged.Message.Protocol, MessageView.Of(logged.Message), logged.Message.Session);
}
