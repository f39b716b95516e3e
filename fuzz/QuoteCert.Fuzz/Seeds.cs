using System.Text;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Inspection.Search;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Reading;
using QuoteCert.Journal.Storage;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Fuzz;

/// <summary>The inputs that each target starts from.</summary>
internal static class Seeds
{
    private const int PerType = 4;

    /// <param name="dataFolder">A few of each type of client message are taken from its journal.</param>
    public static async Task WriteAsync(string dataFolder, string corpus)
    {
        using var folder = JournalFolder.Inspect(dataFolder);
        var messages = new MessageLog(folder).Export(new MessageFilter())
            .Where(logged => logged.Message.Direction == Direction.Inbound)
            .GroupBy(logged => (logged.Message.Protocol, logged.Message.Decode().Type))
            .SelectMany(type => type.DistinctBy(logged => logged.Message.Bytes.Length).Take(PerType));
        foreach (var (id, message) in messages)
        {
            var isSbe = message.Protocol == Protocol.ILink3;
            Save(corpus, isSbe ? "sbe" : "fix", id, isSbe ? message.Bytes : FieldsOf(message.Bytes));
        }

        WriteFixOrders(corpus);
        WriteSbeOrders(corpus);
        var sample = Path.Combine(corpus, "sample-data");
        await SampleJournal.WriteAsync(sample);
        Save(corpus, "journal", "sample", SampleJournal.Records(sample));
    }

    // Certification sends no orders, and a fuzzer would be slow to think of them.
    private static void WriteFixOrders(string corpus)
    {
        const string Time = "20240108-14:30:00.000";
        const string Option = "IAZ9 C9900", Terms = "54=1|38=10|40=2|44=25|59=0";
        string[] routes =
        [
            $"49=MM1001N|50=op|56=CME|57=G|142=US|1028=N|107={Option}",
            $"49=MM1|56=VENUE|55={Option}|60={Time}",
        ];
        string[] bodies = [$"D|1=a|11=A|21=1|{Terms}", $"G|1=a|11=B|41=A|37=1|21=1|{Terms}", "F|11=C|41=B|37=1|54=1"];
        var messages = routes
            .SelectMany(route => bodies.Select(body => $"35={body[..2]}34=2|52={Time}|{route}{body[1..]}|"))
            .Append($"35=R|34=2|52={Time}|49=MM1|56=VENUE|131=R|146=1|55={Option}|54=1|38=5|")
            .Append($"35=2|34=2|52={Time}|49=MM1|56=VENUE|7=1|16=0|");
        foreach (var (index, message) in messages.Index())
        {
            Save(corpus, "fix", $"order-{index}", Encoding.ASCII.GetBytes(message.Replace('|', '\u0001')));
        }
    }

    private static void WriteSbeOrders(string corpus)
    {
        const int Option = 1_001;
        var (buffer, price) = (new byte[Frame.MaxLength], Price9.From(100));
        Save(corpus, "sbe", "new", Frame.Write(buffer, new NewOrderSingle514
        {
            SenderID = "op",
            Location = "US",
            ClOrdID = "A",
            SecurityID = Option,
            Side = SideCode.Buy,
            OrderQty = 10,
            Price = price,
            OrdType = OrderType.Limit,
        }));
        Save(corpus, "sbe", "replace", Frame.Write(buffer, new OrderCancelReplaceRequest515
        {
            SenderID = "op",
            Location = "US",
            ClOrdID = "A",
            SecurityID = Option,
            Side = SideCode.Buy,
            OrderQty = 10,
            Price = price,
            OrdType = OrderType.Limit,
        }));
        Save(corpus, "sbe", "cancel", Frame.Write(buffer, new OrderCancelRequest516
        {
            SenderID = "op",
            Location = "US",
            ClOrdID = "A",
            SecurityID = Option,
            Side = SideCode.Buy,
        }));
        Save(corpus, "sbe", "request", Frame.Write<RequestForQuote543, RequestForQuote543.Entry>(
            buffer, new() { SenderID = "op", Location = "US" }, [new() { SecurityID = Option }]));
    }

    private static byte[] FieldsOf(byte[] frame) =>
        frame[(frame.AsSpan().IndexOf("\u000135="u8) + 1)..^"10=000|".Length];

    private static void Save(string corpus, string target, string name, ReadOnlySpan<byte> bytes) =>
        File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(Path.Combine(corpus, target)).FullName, name), bytes);
}
