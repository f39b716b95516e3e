using System.IO.Compression;
using System.Text;
using QuoteCert.Configuration;
using QuoteCert.Configuration.Instruments;
using static QuoteCert.Venue.Tests.Configuration.ConfigurationRig;

namespace QuoteCert.Venue.Tests.Configuration;

public sealed class SecurityDefinitionsTests : IDisposable
{
    // In the shape of the exchange's file: padded decimals, several events, spreads, and futures after their options.
    private const string Definitions =
        "35=d|5799=00000000|980=A|462=5|1151=EW|55=ESH7 C6000|48=501|167=OOF|201=1|202=600000.0000000|1142=F|1140=3000|"
        + "969=|6350=4|1150=12500.0000000|1143=0.0000000|864=2|865=5|1145=20260320-13:30:00.000000000|865=7|"
        + "1145=20270319-13:30:00.000000000|711=1|311=ESH7|309=500|\n"
        + "35=d|980=A|462=17|1151=OG|55=OGJ7 P3000|48=601|167=OOF|201=0|202=3000|1142=F|969=1|6350=0|1143=60|865=7|"
        + "1145=1806000000000000000|311=GCJ7|309=600|\n"
        + "35=d|980=A|462=5|1151=EW|55=UD:1V: VT 1|48=502|167=OOF|555=2|602=501|602=503|\n"
        + "35=d|980=D|462=5|1151=EW|55=ESH7 C9000|48=504|167=OOF|201=1|202=900000|\n"
        + "35=d|980=A|462=5|1151=ES|55=ESH7|48=500|167=FUT|1150=601225.0000000|";

    private const string Equity =
        "501 ESH7 C6000 EW equity Call 600000 2027-03-19 tick 4/5 ref 12500 band  max 3000 0/0 500 ESH7 601225";

    private readonly ConfigurationRig _rig = new();

    [Theory]
    [InlineData("")]
    [InlineData("groups: {IA: {tickTable: 12, algorithm: Q, band: none}, XX: {quotable: true}, FA: {quotable: false}}")]
    public void WhatIsWrittenReadsBackAsTheSameMarket(string configuration)
    {
        var settings = _rig.Load(configuration);
        var text = Encoding.ASCII.GetBytes(SecurityDefinitions.Write(settings));
        _rig.Notices.Clear();

        Assert.Equal(Show(settings.Market), Show(_rig.Market(text)));
        Assert.Equal(Show(settings.Market), Show(_rig.Market(Gzip(text))));
        Assert.Empty(_rig.Notices);
    }

    [Theory]
    [InlineData("\u0001")]
    [InlineData("|")]
    [InlineData("^A")]
    public void OptionsAreTakenAndTheRestIsReported(string separator)
    {
        var market = _rig.Market(Definitions.Replace("|", separator).Replace("\n", "\r\n"));

        Assert.Equal(
            [Equity, "601 OGJ7 P3000 OG commodity Put 3000 2027-03-25 tick 0/1 ref 1 band  max 99999 0/0"],
            market.Instruments.Select(Show));
        Assert.Equal(
            [
                "i.csv, line 2: given no band, for want of a reference price (1150).",
                "i.csv, line 2: given no underlying, since the file has no price for the future.",
                "i.csv, line 2: the reference price was moved to the nearest tick above zero.",
                "i.csv, line 3: left out as spreads, which the venue does not list.",
                "i.csv, line 4: left out as deleted (980=D).",
            ],
            _rig.Notices);
    }

    [Fact]
    public void GroupsCanBePickedAndAnUnsupportedAlgorithmReplaced()
    {
        const string Picked = "instruments: {file: i.csv, groups: [EW]}\ngroups: {EW: {algorithm: F}}";

        var market = _rig.Market(Definitions.Replace("1142=F", "1142=K"), Picked);

        Assert.Equal([Equity], market.Instruments.Select(Show));
    }

    [Theory]
    [InlineData("48=601", "48=501", "line 2: SecurityID (48) cannot be '501'. It is already used on line 1.")]
    [InlineData("202=3000|", "", "line 2: this option has no StrikePrice (202).")]
    [InlineData("1142=F", "1142=K", "line 1: MatchAlgorithm (1142) cannot be 'K'. Set the group's algorithm")]
    [InlineData("6350=4", "6350=99", "line 1: TickRule (6350) cannot be '99'. Choose from 1, 2, 3, 4, 10, 11, 12, 13")]
    [InlineData("555=2", "legs", "line 3: 'legs' is not tag=value.")]
    [InlineData("35=d|980=D", "35=f|980=D", "line 4: this is not a security definition (35=d).")]
    [InlineData("309=500|\n", "309=500|", "line 1: the line has two security IDs (48).")]
    public void AFaultIsNamedWithItsLine(string clean, string faulty, string complaint) =>
        Assert.StartsWith($"i.csv, {complaint}", _rig.Complaint(() => _rig.Market(Definitions.Replace(clean, faulty))));

    [Fact]
    public void AGzipFileThatWasCutShortIsRefused()
    {
        var whole = Gzip(Encoding.ASCII.GetBytes(SecurityDefinitions.Write(BuiltInMarket.Create())));

        Assert.StartsWith("i.csv is a damaged or incomplete gzip", _rig.Complaint(() => _rig.Market(whole[..^200])));
    }

    [Fact]
    public void AnEndlessLineIsRefused() => Assert.StartsWith(
        "i.csv, line 1: the line is longer than 64 KB.",
        _rig.Complaint(() => _rig.Market(Gzip(Encoding.ASCII.GetBytes(new string('9', 1_000_000))))));

    public void Dispose() => _rig.Dispose();

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
