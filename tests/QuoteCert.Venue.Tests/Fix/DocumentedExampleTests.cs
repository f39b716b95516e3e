using QuoteCert.Configuration.Instruments;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>Plays the conversation on a protocol's page against the built-in market.</summary>
public abstract class DocumentedExampleTests(Protocol protocol, string page) : FixRig(protocol)
{
    [Fact]
    public async Task TheVenueAnswersAsThePageShows()
    {
        Settings = BuiltInMarket.Create() with { Ports = PortSettings.Auto };
        var peer = await ConnectAsync();
        var lines = File.ReadLines(Path.Combine(Checkout.Root, "docs", page));
        string? answer = null;
        foreach (var line in lines.Where(line => line is ['>' or '<', ' ', ..]))
        {
            // Three dots stand for the rest of the header.
            var parts = line[2..].Split("|...");
            if (line[0] == '>')
            {
                var headed = peer.Next(parts[0][..4] + parts[^1]);
                await peer.SendAsync(FixText.Frame(parts.Length == 1 ? parts[0] : headed));
            }
            else
            {
                answer = await peer.ReceiveWholeAsync();
                Assert.StartsWith(parts[0], answer);
                Assert.EndsWith(parts[^1], answer);
            }
        }

        Assert.Equal("35=b|297=0", answer.Only(35, 297));
        Assert.Equal("10@190 x 10@193", await BookAsync("IAZ9 C9600"));
    }
}

public sealed class ILink2ExampleTests() : DocumentedExampleTests(Protocol.ILink2, "ilink2.md");

public sealed class PlainExampleTests() : DocumentedExampleTests(Protocol.Fix42, "fix42.md");
