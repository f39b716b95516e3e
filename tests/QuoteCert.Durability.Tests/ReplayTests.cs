using System.Text;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Inspection.Captures;
using QuoteCert.Inspection.Search;
using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Messages;
using QuoteCert.Journal.Reading;

namespace QuoteCert.Durability.Tests;

public sealed class ReplayTests : VenueRig
{
    [Fact]
    public async Task EveryKindOfEventIsReplayedAndCanBePutIntoWords()
    {
        await SampleJournal.WriteAsync(Data);

        var lines = new List<string>();
        for (var reader = new RecordReader().Open(SampleJournal.Records(Data), RecordWriter.Format); reader.Next();)
        {
            var events = reader.Kind == RecordKind.Events ? StoredEvent.ReadAll(reader.Rest(), reader.Format) : [];
            lines.AddRange(events.Select(stored => stored.Describe(Market)));
        }

        Assert.Equal((19, null), (DataFolder.Replay(Data).Commands, DataFolder.Replay(Data).Difference));
        Assert.Equal(Enum.GetNames<EventKind>().Order(), lines.Select(line => line.Split(' ')[0]).Distinct().Order());
        Assert.Contains("ProtectionTripped session=MM1 group=IA counter=TradedQuantity tally=10 threshold=6", lines);
    }

    [Fact]
    public async Task TheFirstDifferenceIsShown()
    {
        Stream(LogOn(), 1);
        await OperateAsync(HouseOrder(Side.Buy, ticks: 2, size: 4), HouseOrder(Side.Buy, ticks: 2, size: 4));
        await StopAsync();

        // The orders become sells that match nothing, as if the engine's rules had changed.
        Rewrite(command => command is NewOrder order ? order with { Side = Side.Sell } : command);
        var (exitCode, output) = await CliProcess.RunAsync(Scratch.Path, "replay", Data);

        Assert.Equal(1, exitCode);
        Assert.Matches(@"Different output at command 2, of 20.*:\nNewOrder from HOUSE on IAZ9 C100", output);
        Assert.Matches("recorded +OrderReport session=HOUSE outcome=Accepted .* side=Buy price=25.5 size=4", output);
        Assert.Matches("replayed +OrderReport .* side=Sell", output);
    }

    [Fact]
    public async Task TheCaptureHoldsWhatCrossedTheWireAndNoCredential()
    {
        Stream(LogOn(), 2);
        Stream(LogOn(Protocol.ILink3, "MM2"), 2);
        await Host.InvokeAsync(
            exchange => Host.Participants[0].SessionOn(Protocol.Fix42).RecordReceived(new byte[100_000]));
        await Host.InvokeAsync(exchange => Host.Participants[0].Disconnect("To leave a message unsent."));
        var logged = Host.Messages.Export(new MessageFilter()).Select(entry => entry.Message).ToList();

        var (exitCode, output) = await CliProcess.RunAsync(Scratch.Path, "replay", Data, "--pcap", "out.pcap");

        Assert.True(exitCode == 0, output);
        Assert.Contains("Same output for all 5 commands.", output);
        Assert.Single(logged, message => message.Direction == Direction.Withheld);
        Assert.Equal(
            logged.Where(message => message.Direction != Direction.Withheld).SelectMany(message => message.Bytes),
            Pcap.Payloads(Scratch["out.pcap"]).SelectMany(payload => payload));
        var capture = Encoding.Latin1.GetString(File.ReadAllBytes(Scratch["out.pcap"]));
        Assert.Contains("96=****", capture);
        Assert.Contains(new string('*', 32) + BuiltInMarket.Keys[0].Id, capture);
    }

    [Fact]
    public async Task WiresharkReadsTheCapture()
    {
        await using var probe =
            OperatingSystem.IsWindows() ? null : CliProcess.Shell(Scratch.Path, "command -v tshark");
        Assert.SkipUnless(probe is not null && await probe.ExitAsync() == 0, "Needs tshark.");
        Stream(LogOn(), 1);
        using (var journal = new JournalReplay(Data))
        using (var file = File.Create(Scratch["out.pcap"]))
        {
            journal.ExportPcap(file, TestContext.Current.CancellationToken);
        }

        await using var tshark = CliProcess.Shell(
            Scratch.Path,
            "tshark -n -r out.pcap -o tcp.check_checksum:TRUE -o ip.check_checksum:TRUE -T fields -e fix.MsgType "
            + "-Y 'fix.checksum_good == 1 && tcp.checksum.status == 1 && ip.checksum.status == 1"
            + " && !tcp.analysis.flags'"
            + " 2>/dev/null");
        await tshark.ExitAsync();

        Assert.Equal("A A 1 1 0 i b 1 0 ", tshark.Output.Replace('\n', ' '));
    }

    [Theory]
    [InlineData("replay nowhere", "There is no journal in 'nowhere'.")]
    [InlineData("replay data0 --pcap no/such/folder.pcap", "Give --pcap another path.")]
    [InlineData("replay data0 --pcap data0/journal/00000001.qcj", "is part of the data folder.")]
    public async Task BadInputIsRefused(string arguments, string message)
    {
        await SampleJournal.WriteAsync(Data);
        var before = DataFolder.Fingerprint(Data);

        var (exitCode, output) = await CliProcess.RunAsync(Scratch.Path, arguments.Split(' '));

        Assert.Equal(2, exitCode);
        Assert.Contains(message, output);
        Assert.Equal(before, DataFolder.Fingerprint(Data));
    }

    private void Rewrite(Func<Command, Command> change) => DataFolder.Rewrite(Data, (reader, writer) =>
        _ = reader.Kind == RecordKind.Command
            ? CommandEncoder.Write(writer.Number(reader.Number()), change(new CommandDecoder(Market).Read(reader)))
            : writer.Rest(reader.Rest()));
}
