using System.Net;
using System.Net.Sockets;
using QuoteCert.Certification.Api;

namespace QuoteCert.Web.Tests;

/// <summary>MM1 on iLink 2, sending just what a test writes, as a system that a person drives would.</summary>
internal sealed class ManualClient(TcpClient socket) : IDisposable
{
    public const string QuoteId = "Q7";
    public const string Header = "52=20240108-14:30:00.000|49=MM1001N|50=op1|56=CME|57=G|142=US";
    public const string QuoteHead = $"117={QuoteId}|9771=acct|1028=N|204=1|9702=1|296=1|302=1";

    private int _number = 1;

    public static async Task<ManualClient> LogOnAsync(WebRig rig)
    {
        var socket = new TcpClient();
        await socket.ConnectAsync(IPAddress.Loopback, rig.Venue.PortOf(Protocol.ILink2), WebRig.Cancellation);
        var client = new ManualClient(socket);
        await client.AskAsync("A", "95=4|96=demo|98=0|108=60|141=N|1603=Tests|1604=1|1605=QuoteCert", reply: "A");
        return client;
    }

    public Task QuoteAsync(ClientAction action) => AskAsync(
        "i",
        $"{QuoteHead}|295={action.Instruments!.Count}|" + string.Join(
            '|',
            action.Instruments.Select(option => $"299={option.SecurityId}|107={option.Description}"
                + $"|132={option.Bid}|134={option.Size}|133={option.Offer}|135={option.Size}")),
        reply: "b");

    /// <summary>Sends a Test Request, and waits for the Heartbeat that repeats its text.</summary>
    public Task ProbeAsync(string text) => AskAsync("1", $"112={text}", reply: "0");

    /// <summary>Sends a message, and reads up to the venue's next of the given type.</summary>
    public async Task AskAsync(string type, string fields, string reply)
    {
        var stream = socket.GetStream();
        await stream.WriteAsync(FixText.Frame($"35={type}|34={_number++}|{Header}|{fields}"), WebRig.Cancellation);
        byte[]? message;
        do
        {
            message = await FixText.ReadAsync(stream, WebRig.Cancellation).WaitAsync(TimeSpan.FromMinutes(1));
            Assert.NotNull(message);
        }
        while (FixText.Value(FixText.Unframe(message), 35) != reply);
    }

    public void Dispose() => socket.Dispose();
}
