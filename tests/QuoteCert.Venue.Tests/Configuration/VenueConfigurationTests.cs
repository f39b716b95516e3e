using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using QuoteCert.Configuration;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Gateways.Fix;
using QuoteCert.Venue.Settings;
using static QuoteCert.Venue.Tests.Configuration.ConfigurationRig;

namespace QuoteCert.Venue.Tests.Configuration;

public sealed partial class VenueConfigurationTests : IDisposable
{
    private const string Everything = """
        host: 127.0.0.2
        ports: {ilink2: 1, ilink3: 2, fix42: 3, http: auto}
        data: state\week
        groups:
          IA: {productLine: rates, state: pre-open, algorithm: q, topMinimum: 5, topCap: 50, proRataMinimum: 3,
               leadMarketMakers: {abc: 20}, tickTable: 12, band: none, maxSize: 500}
          IB: {productLine: rates, product: FX, tick: 0.125, band: 2.5}
        sessions:
          ABC:
            firm: 007
            password: "p#ss: word"
            keys: {id: k1, secret: Pz8/Pz4+Pg==}
            quotes: IA, ib
            allowPlainFix: no
            otherFirms: [998, "997"]
            quotesPerSecond: 100
            cancelOrdersOnDisconnect: off
            linkGroup: desk
            protections:
              all: {newQuoteFill: 1, execution: 2, tradedQuantity: 3, buySell: 4, delta: 5, vega: 6, fillPercent: 70,
                    windowMs: 8}
              IB: {tradedQuantity: 0}
            lineProtections:
              rates: {delta: 9}
          PLAIN-ONLY: {firm: "007", linkGroup: Desk, quotes: none}
        rules: {refusedReplacementCancels: false, tooManyRejects: 3, pauseCancelsQuotes: true, bustableTrades: 5,
                maxRestingOrders: 6, selfMatchIds: [7, 123456789012],
                fullILink2Reports: true, requireCustOrderHandlingInst: true}
        limits: {maxFrameBytes: 8192, maxBacklogBytes: 100000, maxConnections: 3, logonTimeoutSeconds: 4,
                 maxILinkEntries: 100, maxPlainFixEntries: 6, minHeartbeatSeconds: 7, refuseLargeOpenResend: true}
        journal: {sync: everySecond, maxMegabytes: 5}
        feeds: {enabled: false, incrementalA: 1, incrementalB: 2, snapshot: 3, instrumentReplay: "239.255.0.1:4",
                multicastInterface: 127.0.0.2, multicastTtl: 0, channel: 5, depth: 6, heartbeatSeconds: 7,
                loopPacketsPerSecond: 8, bookUpdatesPerSecond: 9000}
        """;

    private readonly ConfigurationRig _rig = new();

    [Theory]
    [InlineData("")]
    [InlineData("# nothing yet\n---\n")]
    [InlineData("groups:\nrules:\nlimits:\nports:\nfeeds:\n")]
    public void WhatIsLeftOutIsBuiltIn(string yaml) => AssertBuiltIn(_rig.Load(yaml));

    [Fact]
    public void TheStarterFilesAreTheBuiltInMarket() => AssertBuiltIn(_rig.Load(Starter()));

    [Fact]
    public void OnlyTheStarterFilesTurnOnFullILink2Reports() =>
        Assert.Equal(
            (new ILink2Rules { FullReports = true }, new ILink2Rules()),
            (_rig.Load(Starter()).ILink2, _rig.Load("").ILink2));

    [Fact]
    public void NotepadsUnicodeIsRead() =>
        AssertBuiltIn(
            _rig.Load([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Starter().Replace("\n", "\r\n"))]));

    [Fact]
    public void TheStartersCommentedKeysWorkToo()
    {
        var settings = _rig.Load(CommentedKey().Replace(Starter(), "$1"));

        Assert.Equal(MatchingAlgorithm.ThresholdProRataWithLmm, settings.Market.Groups[0].Matching.Algorithm);
        Assert.Equal(800, settings.Sessions[0].Participant.LineProtections["rates"].TradedQuantity);
    }

    [Fact]
    public void EverySettingHasAKey()
    {
        var (settings, usual) = (_rig.Load(Everything), BuiltInMarket.Create());
        var (group, session) = (settings.Market.Groups[0], settings.Sessions[0]);

        Assert.Empty(Unchanged(settings, usual));
        Assert.Empty(Unchanged(settings.Ports, usual.Ports));
        Assert.Empty(Unchanged(settings.Limits, usual.Limits));
        Assert.Empty(Unchanged(settings.ILink2, usual.ILink2));
        Assert.Empty(Unchanged(settings.Journal, usual.Journal));
        Assert.Empty(Unchanged(settings.Feeds, usual.Feeds));
        Assert.Equal(["TradingRules.Edition"], Unchanged(settings.Market.Rules, usual.Market.Rules));
        Assert.Empty(Unchanged(group.Matching, usual.Market.Groups[0].Matching));
        Assert.Empty(Unchanged(session, usual.Sessions[0]));
        Assert.Empty(Unchanged(session.Participant, usual.Sessions[1].Participant));
        Assert.Empty(Unchanged(session.Participant.Protections[group], ProtectionLimits.None));
    }

    [Fact]
    public void KeysMeanWhatTheySay()
    {
        var settings = _rig.Load(Everything);
        var (first, second) = (settings.Market.Groups[0], settings.Market.Groups[1]);
        var quoter = settings.Sessions[0].Participant;

        Assert.Equal((IPAddress.Parse("127.0.0.2"), new PortSettings(3, 1, 2, 0)), (settings.Host, settings.Ports));
        Assert.Equal(_rig[Path.Combine("state", "week")], settings.DataFolder);
        Assert.Equal(
            ("rates", MarketState.PreOpen, 20),
            (first.ProductLine, first.InitialState, first.Matching.LeadMarketMakers["ABC"]));
        Assert.All(
            first.Instruments,
            option => Assert.Equal((12, null, 500), (option.Ticks.Code, option.Band, option.MaxSize)));
        Assert.Matches("IB fx .* tick 0/0.125 .* band 2.5 ", Show(second.Instruments[0]));
        Assert.Equal(("007", "p#ss: word"), (quoter.Firm, settings.Sessions[0].Password));
        Assert.Equal([new AccessKey("k1", "Pz8_Pz4-Pg")], settings.Sessions[0].Keys);
        Assert.Equal([first, second], quoter.QuotableGroups);
        Assert.Equal(
            [1, 2, 3, 4, 5, 6, 70],
            Enum.GetValues<ProtectionCounter>().Select(counter => quoter.Protections[first][counter]));
        Assert.Equal(quoter.Protections[first] with { TradedQuantity = 0 }, quoter.Protections[second]);
        Assert.Equal(["desk", "desk"], settings.Sessions.Select(session => session.Participant.LinkGroup));
        Assert.Empty(settings.Sessions[1].Participant.QuotableGroups);
    }

    [Fact]
    public void KeysMayBeSpeltFreelyAndMerged()
    {
        var settings = _rig.Load(
            "Sessions:\n  MM1: &m {quotes_per_second: 5, firm: A}\n  MM2:\u00A0{<<: *m, FIRM: B}\nfeeds: off");

        Assert.Equal(
            [(5, "A"), (5, "B")],
            settings.Sessions.Select(session => (session.QuotesPerSecond, session.Participant.Firm)));
        Assert.False(settings.Feeds.Enabled);
    }

    [Theory]
    [InlineData("\nsesions:", "line 2: 'sesions' is not a key of the configuration. Did you mean 'sessions'?")]
    [InlineData("version: 2\nnovelty: 1", "line 1: version cannot be '2'. This QuoteCert reads version 1.")]
    [InlineData(
        "limits:\n  maxConections: 5",
        "line 2: 'maxConections' is not a key of limits. Did you mean 'maxConnections'?")]
    [InlineData("limits:\n  maxConnections:", "line 2: maxConnections has no value.")]
    [InlineData(
        "limits:\n  maxConnections: 0",
        "line 2: maxConnections cannot be '0'. Give a whole number from 1 to 10,000")]
    [InlineData("limits:\n  maxConnections:5", "line 2: limits takes lines of the form 'key: ...', not one value.")]
    [InlineData(
        "limits:\n  maxConnections: 5\n  max_connections: 6",
        "line 3: 'max_connections' is already given on line 2.")]
    [InlineData("limits:\n\tmaxConnections: 5", "line 2: YAML cannot be indented with tabs.")]
    [InlineData("host: a\n\n\nlimits:\n\tmaxConnections: 5", "line 5: YAML cannot be indented with tabs.")]
    [InlineData("host: a\n ports: [", "line 2: this is not valid YAML.")]
    [InlineData("host: 9002", "line 1: host cannot be '9002'. Give an IP address")]
    [InlineData("host: a\n---\nhost: b", "line 2: a second document begins here.")]
    [InlineData("ports: {http: 9002}", "line 1: two listeners have port 9002.")]
    [InlineData("feeds:\n  snapshot: here", "line 2: 'here' is not a feed's destination.")]
    [InlineData("feeds:\n  snapshot: 9011", "line 2: The feeds Incremental A and Snapshot share")]
    [InlineData("instruments: none.csv", "line 1: instruments cannot be 'none.csv'. There is no file none.csv.")]
    [InlineData("groups:\n  IAA: {}", "line 2: no option is in group 'IAA'. Did you mean 'IA'?")]
    [InlineData("groups:\n  IA: {tick: 1, tickTable: 4}", "line 2: tick cannot be '1'. Tick table 4 is given too.")]
    [InlineData("groups:\n  IA: {topCap: 5}", "line 2: topCap has no effect under algorithm F.")]
    [InlineData(
        "groups:\n  IA: {algorithm: T, leadMarketMakers: {MM1: 30, MM2: 30}}",
        "line 2: the lead market makers' shares come to 60%.")]
    [InlineData("groups:\n  IA: {algorithm: T, leadMarketMakers: {MM9: 30}}", "line 2: session cannot be 'MM9'.")]
    [InlineData("sessions:\n  MM1:\n  mm1:", "line 3: 'mm1' is already given on line 2.")]
    [InlineData("sessions:\n  - name: MM1", "line 2: sessions takes lines of the form 'session: ...', not a list.")]
    [InlineData("sessions:\n  house:", "line 2: session cannot be 'house'. That is the venue's own account.")]
    [InlineData(
        "sessions:\n  QUOTER: {password: x}",
        "line 2: session cannot be 'QUOTER'. A session with a password or keys is for iLink")]
    [InlineData("sessions:\n  MM1: {allowPlainFix: false}", "line 2: session cannot be 'MM1'. It could never log on.")]
    [InlineData("sessions:\n  MM1: {quotes: [IA, XX]}", "line 2: quotes cannot be 'XX'. Nobody may quote that group.")]
    [InlineData(
        "sessions:\n  MM1: {quotes: IA, protections: {IB: {delta: 1}}}",
        "line 2: group cannot be 'IB'. Choose from: IA, all.")]
    [InlineData(
        "sessions:\n  MM1: {lineProtections: {all: {delta: 1}}}",
        "line 2: lineProtections has no product line to apply to.")]
    [InlineData(
        "sessions:\n  MM1: {linkGroup: a}\n  MM2: {linkGroup: a, firm: B}",
        "line 3: linkGroup cannot be 'a'. It links MM1 of firm 001.")]
    [InlineData(
        "sessions:\n  MM1: {keys: {id: a, secrte: b}}",
        "line 2: 'secrte' is not a key of keys. Did you mean 'secret'?")]
    [InlineData("sessions:\n  MM1: {password: !x y}", "line 2: YAML tags are not supported.")]
    public void AFaultIsNamedWithItsLine(string yaml, string complaint) =>
        Assert.StartsWith($"q.yaml, {complaint}", _rig.Complaint(() => _rig.Load(yaml)));

    [Theory]
    [InlineData("password: hunter2\u00E9")]
    [InlineData("password:hunter2")]
    [InlineData("password hunter2")]
    [InlineData("password: *hunter2")]
    [InlineData("keys: {id: a, secret: hunter2!}")]
    [InlineData("keys: {id: a, secret:hunter2}")]
    public void AComplaintNeverRepeatsASecret(string line) =>
        Assert.DoesNotContain("hunter2", _rig.Complaint(() => _rig.Load($"sessions:\n  MM1: {{{line}}}")));

    [Fact]
    public void AliasesThatMultiplyAreRefused()
    {
        var levels = Enumerable.Range(1, 15)
            .Select(n => $"a{n}: &a{n} [{string.Join(", ", Enumerable.Repeat($"*a{n - 1}", 10))}]");

        Assert.StartsWith(
            "q.yaml, line 7: with its aliases written out, the file has more than 500,000 values.",
            _rig.Complaint(() => _rig.Load($"a0: &a0 x\n{string.Join('\n', levels)}")));
    }

    [Fact]
    public void SizeDepthAndCyclesAreRefused()
    {
        Assert.Contains(
            "larger than the limit of 2 MB",
            _rig.Complaint(() => _rig.Load(new string('#', (2 << 20) + 1))));
        Assert.Contains("nested more than 20 deep", _rig.Complaint(() => _rig.Load(new string('[', 1_000_000))));
        var longText = $"a: &a {new string('x', 100_000)}\nb: [{string.Concat(Enumerable.Repeat("*a, ", 100))}]";
        Assert.Contains("Use fewer aliases", _rig.Complaint(() => _rig.Load(longText)));
        Assert.Contains("no complete anchor", _rig.Complaint(() => _rig.Load("groups: &a [*a]")));
    }

    [Fact]
    public void AMissingFileOrAFolderIsNamed()
    {
        Assert.StartsWith(
            "There is no file 'no.yaml'.",
            _rig.Complaint(() => VenueConfiguration.Load(_rig["no.yaml"])));
        Assert.StartsWith(". is a folder.", _rig.Complaint(() => VenueConfiguration.Load(_rig["."])));
    }

    public void Dispose() => _rig.Dispose();

    private static IEnumerable<string> Unchanged<T>(T configured, T usual) => typeof(T).GetProperties()
        .Where(property => property.CanWrite && Equals(property.GetValue(configured), property.GetValue(usual)))
        .Select(property => $"{typeof(T).Name}.{property.Name}");

    [GeneratedRegex(@"^( *)# (?= *\w+:( |$))", RegexOptions.Multiline)]
    private static partial Regex CommentedKey();

    private void AssertBuiltIn(VenueSettings settings)
    {
        var usual = BuiltInMarket.Create();
        Assert.Equal(Show(usual.Market), Show(settings.Market));
        Assert.Equal(usual.Market.Rules, settings.Market.Rules);
        Assert.Equal(usual, settings with { Market = usual.Market, Sessions = usual.Sessions, ILink2 = new() });
        Assert.All(settings.Sessions, session => Assert.Equal([.. BuiltInMarket.Keys], session.Keys));
        Assert.All(settings.Sessions, session => Assert.Equal(BuiltInMarket.Password, session.Password));
        Assert.Empty(_rig.Notices);
    }

    private string Starter()
    {
        foreach (var file in StarterFiles.Create(FixProtocol.DictionaryOf))
        {
            File.WriteAllText(_rig[file.Name], file.Text);
        }

        return File.ReadAllText(_rig["quotecert.yaml"]);
    }
}
