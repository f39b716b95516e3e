using System.Text;
using QuoteCert.Inspection.Search;
using QuoteCert.Web.Services;

namespace QuoteCert.Web.Api;

internal static class MessageRoutes
{
    private const int WriteBufferChars = 32 * 1024;

    public static void MapMessages(this IEndpointRouteBuilder api)
    {
        var messages = api.MapGroup("").WithTags("Messages");
        messages.MapGet(
                "/messages",
                (MessageService service, [AsParameters] Query query, string? before, int take = 100) =>
                    service.ReadAsync(query.ToFilter(), before, take))
            .WithSummary("Read a page of the message log, newest first");
        messages.MapGet("/messages.csv", Export)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("Export the message log, oldest first");
        messages.MapPost("/explain", (ExplainService service, Paste paste) => service.ExplainAsync(paste))
            .WithSummary("Decode pasted messages, and say what the venue would reject");
    }

    private static IResult Export(MessageService service, [AsParameters] Query query, CancellationToken aborted)
    {
        var lines = service.Export(query.ToFilter());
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
