using System.Text;
using QuoteCert.Venue;

namespace QuoteCert.Web;

internal static class MessageRoutes
{
    private const int WriteBufferChars = 32 * 1024;

    public static void MapMessages(this IEndpointRouteBuilder api)
    {
        var messages = api.MapGroup("").WithTags("Messages");
        messages.MapGet(
                "/messages",
                (MessageDesk desk, [AsParameters] Query query, string? before, int take = 100) =>
                    desk.ReadAsync(query.ToFilter(), before, take))
            .WithSummary("Read a page of the message log, newest first");
        messages.MapGet("/messages.csv", Export)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("Export the message log, oldest first");
        messages.MapPost("/explain", (ExplainDesk desk, Paste paste) => desk.ExplainAsync(paste))
            .WithSummary("Decode pasted messages, and say what the venue would refuse");
    }

    private static IResult Export(MessageDesk desk, [AsParameters] Query query, CancellationToken aborted)
    {
        var lines = desk.Export(query.ToFilter());
        return Results.Stream(WriteAsync, "text/csv; charset=utf-8", "messages.csv");

        async Task WriteAsync(Stream body)
        {
            await using var writer = new StreamWriter(body, Encoding.UTF8, WriteBufferChars);
            foreach (var line in lines)
            {
                await writer.WriteAsync(line.AsMemory(), aborted);
            }
        }
    }

    internal sealed record Query(string? Session, string? Type, string? Text)
    {
        public MessageFilter ToFilter() => new() { Session = Session, Type = Type, Text = Text };
    }
}
