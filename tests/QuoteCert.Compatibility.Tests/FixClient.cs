using System.Globalization;

namespace QuoteCert.Compatibility.Tests;

/// <summary>iLink 2 or plain FIX.</summary>
internal sealed class FixClient(RunningVenue venue, string session, string protocol, int nextNumber)
    : Client(venue, protocol, nextNumber)
{
    private readonly bool _isILink = protocol == "ilink2";

    public List<string> Received { get; } = [];

    public override async Task<int> LogOnAsync()
    {
        await SendAsync("A", _isILink ? "95=4|96=demo|108=60|1603=Pin|1604=1|1605=Pin" : "98=0|108=60");
        var logon = await ReadUntilAsync("A");
        if (_isILink)
        {
            await SendAsync("0", $"112={FixText.Value(await ReadUntilAsync("1"), 112)}");
        }

        return Number(logon, 34);
    }

    public override async Task QuoteAsync(Option option)
    {
        var opening = _isILink ? "9771=ACCT|1028=N|204=1|9702=1|296=1|302=1" : $"301=2|296=1|302=1|311={option.Group}";
        await SendAsync(
            "i",
            $"117=Q{NextNumber}|{opening}|304=1|295=1|299=E1|107={option.Description}"
            + $"|132={option.Bid}|133={option.Offer}|134=10|135=10");
        Assert.Equal("0", FixText.Value(await ReadUntilAsync("b"), 297));
    }

    public override async Task<List<string>> ResendAsync(int last)
    {
        await SendAsync("2", $"7=1|16={last}");
        var resent = new List<string>();
        for (var reached = 0; reached < last;)
        {
            var fields = await ReadAsync();
            if (FixText.Value(fields, 35) == "4")
            {
                reached = Number(fields, 36) - 1;
            }
            else if (FixText.Value(fields, 43) == "Y")
            {
                reached = Number(fields, 34);
                resent.Add(fields);
            }
        }

        return resent;
    }

    public override string Lasting(string message, int firstAfterKill) => Number(message, 34) < firstAfterKill
        ? FixText.Without(message, 52)
        : FixText.Without(message, 52, 58, 60, 75, 122);

    public async Task<string> ReadUntilAsync(string type)
    {
        while (true)
        {
            var fields = await ReadAsync();
            if (FixText.Value(fields, 35) == type)
            {
                return fields;
            }
        }
    }

    private static int Number(string fields, int tag) =>
        int.Parse(FixText.Value(fields, tag)!, CultureInfo.InvariantCulture);

    private async Task<string> ReadAsync()
    {
        var message = await FixText.ReadAsync(Stream, Patience);
        Assert.True(message is not null, $"The venue closed the connection of {session}.");
        var fields = FixText.Unframe(message);

        // A Resend Request would mean that the venue has lost count of what it received.
        Assert.False(FixText.Value(fields, 35) is "2" or "3" or "5" or "j", fields);
        Received.Add(fields);
        return fields;
    }

    private async Task SendAsync(string type, string body)
    {
        var route = _isILink ? $"49={session}001N|50=op1|56=CME|57=G|142=US,IL" : $"49={session}|56=VENUE";
        await Stream.WriteAsync(
            FixText.Frame($"35={type}|34={NextNumber++}|52={DateTime.UtcNow:yyyyMMdd-HH:mm:ss.fff}|{route}|{body}"),
            Patience);
    }
}
