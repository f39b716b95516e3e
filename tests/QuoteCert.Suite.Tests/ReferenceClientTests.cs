using System.Text.RegularExpressions;
using QuoteCert.Certification;
using QuoteCert.Gateways.Fix;
using QuoteCert.ReferenceClient;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Fix;
using QuoteCert.ReferenceClient.Fixp;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.Suite.Tests;

public sealed class ReferenceClientTests
{
    private static readonly Dictionary<string, string> Environment = new()
    {
        ["QUOTECERT_API"] = "http://127.0.0.1:9080",
        ["QUOTECERT_PROTOCOL"] = "ilink3",
        ["QUOTECERT_HOST"] = "127.0.0.1",
        ["QUOTECERT_PORT"] = "9003",
        ["QUOTECERT_SESSION"] = "MM1",
        ["QUOTECERT_FIRM"] = "001",
        ["QUOTECERT_ACCESS_KEY_ID"] = "demo",
        ["QUOTECERT_SECRET_KEY"] = "c2VjcmV0",
    };

    [Theory]
    [InlineData("API", "", "QUOTECERT_API is not set.")]
    [InlineData("API", "127.0.0.1:9080", "QUOTECERT_API must be an address")]
    [InlineData("PORT", "70000", "QUOTECERT_PORT must be a port number.")]
    [InlineData("PROTOCOL", "fix44", "QUOTECERT_PROTOCOL must be ilink2, ilink3 or fix42.")]
    [InlineData("PROTOCOL", "ilink2", "QUOTECERT_SENDER_COMP_ID is not set.")]
    [InlineData("SECRET_KEY", "not base 64!", "QUOTECERT_SECRET_KEY must be in Base64URL.")]
    public void ABadVariableIsNamed(string name, string value, string error)
    {
        var environment = new Dictionary<string, string>(Environment) { [$"QUOTECERT_{name}"] = value };

        var thrown = Assert.Throws<ClientException>(() => ClientOptions.FromEnvironment(environment));

        Assert.StartsWith(error, thrown.Message);
    }

    [Fact]
    public void EachFixSessionValidatesAgainstItsOwnDictionary()
    {
        var options = ClientOptions.FromEnvironment(Environment) with { SenderCompId = "MM1", TargetCompId = "VENUE" };
        var (ilink, plain) = (Start(Protocol.ILink2), Start(Protocol.Fix42));
        using (ilink.Engine)
        using (plain.Engine)
        {
            Assert.True(ilink.Session.ApplicationDataDictionary.FieldsByTag.ContainsKey(9771));
            Assert.False(plain.Session.ApplicationDataDictionary.FieldsByTag.ContainsKey(9771));
            Assert.True(plain.Session.ApplicationDataDictionary.IsGroup("i", 296));
        }

        (QuickFixEngine Engine, QuickFix.Session Session) Start(Protocol protocol) =>
            QuickFixEngine.Start(new QuickFix.NullApplication(), options, FixProtocol.DictionaryOf(protocol));
    }

    [Fact]
    public async Task WhatStopsItIsSaidPlainly()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await rig.Suite.StartTestsAsync(rig.RunId, ["modify"]);

        Assert.Contains("There is no run 'gone'", await ErrorAsync(rig.Options with { RunId = "gone" }));
        Assert.Contains("from: one-sided-quote", await ErrorAsync(rig.Options with { Fault = "wrong-last-uuid" }));
        Assert.Contains("password in RawData (96)", await ErrorAsync(rig.Options with { Keys = [], Password = "x" }));

        // The second rejection is no longer a client finding its numbers.
        Assert.Contains("password in RawData (96)", (await rig.ResultAsync("modify")).Reason);

        async Task<string> ErrorAsync(ClientOptions bad) =>
            (await Assert.ThrowsAnyAsync<ClientException>(() => Quoter.CertifyAsync(bad, rig.Cancellation))).Message;
    }

    [Fact]
    public async Task QuickFixRejectsWhatTheDictionaryDoesNotAllow()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink2);
        await rig.Suite.StartTestsAsync(rig.RunId, ["modify"]);
        await using var tester = await Tester.CreateAsync(
            rig, dictionary: xml => xml.Replace("""<field name="NoProcessedEntries" required="N" />""", ""));
        await tester.LogonAsync();

        tester.Link.Send(tester.Quote([1001, 1002]));

        while ((await rig.ResultAsync("modify")).Warnings is [])
        {
            await Task.Delay(5, rig.Cancellation);
        }

        Assert.Contains("Tag not defined for this message type", (await rig.ResultAsync("modify")).Warnings[0]);
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    public async Task ItFindsItsFeetAfterANewWeekThatItWasNotToldOf(Protocol protocol)
    {
        await using var rig = await SuiteRig.StartAsync(protocol);
        await using var tester = await Tester.CreateAsync(rig);
        await tester.LogonAsync();
        await tester.SendAsync(tester.Quote([1001]));
        await rig.Venue.InvokeAsync(exchange => rig.Venue.Participants.Find("MM1")!.StartNewWeek());

        await tester.LogonAsync();

        Assert.Equal("2", (await tester.SendAsync(tester.Quote([1001, 1002])))[9772]);
    }

    [Fact]
    public async Task ItLogsOnOnceItsClockIsSetBackToTheRightTime()
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink3);
        var clock = new SettableClock(rig.Options.Clock) { Offset = TimeSpan.FromHours(1) };
        await using var tester = await Tester.CreateAsync(rig, rig.Options with { Clock = clock });
        await Assert.ThrowsAnyAsync<ClientException>(tester.LogonAsync);

        clock.Offset = TimeSpan.Zero;
        await tester.LogonAsync();

        Assert.True(tester.Link.IsUp);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public async Task ItHangsUpOnAVenueThatAnswersNoProbe(int hoursClockIsSetBy)
    {
        await using var rig = await SuiteRig.StartAsync(Protocol.ILink3);
        var clock = new SettableClock(rig.Options.Clock);
        await using var tester = await Tester.CreateAsync(rig, rig.Options with { Clock = clock });
        await tester.LogonAsync();
        clock.Offset = TimeSpan.FromHours(hoursClockIsSetBy);
        await rig.Venue.InvokeAsync(exchange => rig.Venue.Participants.Find("MM1")!.Current!.Silent = true);

        await rig.PassAsync(TimeSpan.FromSeconds(37));
        var wasPatient = tester.Link.IsUp;
        await rig.PassAsync(TimeSpan.FromSeconds(37));

        Assert.True(wasPatient);
        Assert.IsType<LinkUp>(await tester.Link.Reports.ReadAsync(rig.Cancellation));
        var down = Assert.IsType<LinkDown>(await tester.Link.Reports.ReadAsync(rig.Cancellation));
        Assert.Contains("went silent", down.Reason);
    }

    [Fact]
    public void MessagesAreDeliveredOnceEachAndInOrder()
    {
        List<uint> delivered = [];
        var sequencer = new Sequencer(message => delivered.Add(message.Id.SeqNum));
        var noFields = Array.Empty<string>().ToLookup(_ => 0);

        foreach (var number in (uint[])[1, 4, 1, 7, 4, 2])
        {
            sequencer.Accept(new Received(new MessageId(Uuid: 9, number), noFields));
        }

        Assert.Equal(new Gap(9, 3, 3), sequencer.Missing);
        sequencer.SkipTo(9, next: 6);
        Assert.Equal(new Gap(9, 6, 6), sequencer.Missing);
        sequencer.Accept(new Received(new MessageId(Uuid: 9, 6), noFields));
        Assert.Equal([1u, 2, 4, 6, 7], delivered);
        Assert.Null(sequencer.Missing);
    }

    [Theory]
    [InlineData(Protocol.ILink2)]
    [InlineData(Protocol.ILink3)]
    [InlineData(Protocol.Fix42)]
    public void EveryTestHasAFault(Protocol protocol) => Assert.Equal(
        Certifier.TestsOf(protocol),
        Fault.All.Where(fault => fault.Protocols.Contains(protocol.Id())).Select(fault => fault.Test).Distinct());

    [Fact]
    public void TheManualHasEveryTestAndEveryFault()
    {
        var manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "suite.md"));

        Assert.All(Enum.GetValues<Protocol>().SelectMany(Certifier.TestsOf), id => Assert.Contains($"`{id}`", manual));
        Assert.All(Fault.All, fault =>
            Assert.Matches($@"\| `{fault.Name}` \| `{fault.Test}` .*{Regex.Escape(fault.Description)}", manual));
    }
}
