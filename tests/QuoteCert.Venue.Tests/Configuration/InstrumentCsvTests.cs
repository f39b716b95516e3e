using System.Text;
using static QuoteCert.Venue.Tests.Configuration.ConfigurationRig;

namespace QuoteCert.Venue.Tests.Configuration;

public sealed class InstrumentCsvTests : IDisposable
{
    private const string Clean = """
        securityId,description,group,product,putCall,strike,expiry,tick,referencePrice,band,delta
        11,ZCH7 C450,OZC,commodity,call,450,2027-03-19,0.125,21.375,6.25,0.55
        12,ZCH7 P1250,OZC,commodity,put,1250,2027-04-09,0.125,800.5,,-0.45

        """;

    private static readonly string[] Expected =
    [
        "11 ZCH7 C450 OZC commodity Call 450 2027-03-19 tick 0/0.125 ref 21.375 band 6.25 max 99999 0.55/0",
        "12 ZCH7 P1250 OZC commodity Put 1250 2027-04-09 tick 0/0.125 ref 800.5 band  max 99999 -0.45/0",
    ];

    private static readonly Dictionary<string, string> Variants = new()
    {
        ["clean"] = Clean,
        ["CRLF"] = Clean.Replace("\n", "\r\n"),
        ["CR"] = Clean.Replace('\n', '\r'),
        ["no last newline"] = Clean.TrimEnd(),
        ["tabs"] = Clean.Replace(',', '\t'),
        ["semicolons and decimal commas"] = Clean.Replace(',', ';').Replace('.', ','),
        ["semicolons and thousands"] = Clean.Replace(',', ';').Replace('.', ',').Replace(";1250;", ";1.250;"),
        ["quoted thousands"] = Clean.Replace(",1250,", ",\"1,250\","),
        ["padded"] = Clean.Replace(",", " , "),
        ["quoted"] = string.Concat(Clean.TrimEnd().Split('\n').Select(line => $"\"{line.Replace(",", "\", \"")}\"\n")),
        ["headings as typed"] = Clean.Replace("securityId,description", " Security ID ,SYMBOL")
            .Replace("putCall", "Put/Call"),
        ["title"] = $"sep=,\nCorn options, \"March\",,,\n,,,\n\n{Clean}",
        ["blank and comment rows"] = Clean.Replace("\n", "\n\n,,,,\n# a note\n"),
        ["empty last columns"] = Clean.Replace("\n", ",,\n"),
        ["a column of one's own"] = Clean.Replace("delta\n", "delta,# desk\n")
            .Replace("0.55\n", "0.55,\"two\nlines\"\n"),
        ["repeated headings"] = Clean.Replace("\n12,", $"\n{Clean.Split('\n')[0]}\n12,"),
        ["C and P"] = Clean.Replace(",call,", ",C,").Replace(",put,", ",p,"),
        ["Call and PUT"] = Clean.Replace(",call,", ",Call,").Replace(",put,", ",PUT,"),
        ["day first"] = Clean.Replace("2027-03-19", "19/03/2027").Replace("2027-04-09", "09/04/2027"),
        ["month first"] = Clean.Replace("2027-03-19", "3/19/2027").Replace("2027-04-09", "4/9/2027"),
        ["binary fractions"] = Clean.Replace("21.375", "21.374999999999996").Replace("\n11,", "\n11.0,"),
    };

    private readonly ConfigurationRig _rig = new();

    public static TheoryData<string> VariantNames => [.. Variants.Keys];

    [Theory]
    [MemberData(nameof(VariantNames))]
    public void EveryWayOfWritingItGivesTheSameMarket(string variant)
    {
        Assert.Equal(Expected, _rig.Market(Variants[variant]).Instruments.Select(Show));
        Assert.Empty(_rig.Notices);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void EveryEncodingGivesTheSameMarket(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = $"Ma\u00EFs\n{Clean.Replace(",1250,", ",1\u00A0250,")}";
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text)];

        Assert.Equal(Expected, _rig.Market(bytes).Instruments.Select(Show));
    }

    [Theory]
    [InlineData("\n12,", "\n11,", "line 3: securityId cannot be '11'. It is already used on line 2.")]
    [InlineData("\n12,", "\n\n\n1.2E+07,", "line 5: securityId cannot be '1.2E+07'. Give a whole number")]
    [InlineData("\n12,", "\n#REF!,", "line 3: securityId cannot be '#REF!'.")]
    [InlineData("P1250", "C450", "line 3: description cannot be 'ZCH7 C450'. It is already used on line 2.")]
    [InlineData("P1250", "P\u00A31250", "line 3: description cannot be 'ZCH7 P\u00A31250'. Give 1 to 20 plain ASCII")]
    [InlineData("P1250", "P\"1250", "line 3: a quotation mark is not closed")]
    [InlineData("strike", "strik", "line 1: 'strik' is not a column. Did you mean 'strike'?")]
    [InlineData("band", "Tick Size", "line 1: two columns give the tick.")]
    [InlineData("strike", "notes", "line 1: a column is missing. Add: strike.")]
    [InlineData(",put,", ",future,", "line 3: putCall cannot be 'future'. Give call or put.")]
    [InlineData(",450,", ",,", "line 2: this option has no strike. Fill it in.")]
    [InlineData("0.125,21", ",21", "line 2: this option has no tick. Fill it in, or set groups.OZC.tick")]
    [InlineData("0.125,21", "0,21", "line 2: tick cannot be '0'. Give a number from 0.000000001 to")]
    [InlineData("0.55", "0,55", "line 2: '55' is in column 12, which has no heading.")]
    [InlineData("-0.45", "0.45", "line 3: delta cannot be '0.45'. Give a number from -1 to 0.")]
    [InlineData("2027-04-09", "09/04/2027", "line 3: expiry '09/04/2027' could be 2027-04-09 or 2027-09-04.")]
    [InlineData("OZC,commodity,put", "ozc,commodity,put", "line 3: group cannot be 'ozc'. It differs from line 2")]
    [InlineData("commodity,put", "energy,put", "line 3: product cannot be 'energy'. It differs from line 2")]
    [InlineData("securityId", "9,A,OZC,fx,put,1\nsecurityId", "line 1: this row is above the headings on line 2.")]
    public void AFaultIsNamedWithItsLine(string clean, string faulty, string complaint) =>
        Assert.StartsWith($"i.csv, {complaint}", _rig.Complaint(() => _rig.Market(Clean.Replace(clean, faulty))));

    [Fact]
    public void SettingsSettleWhatTheFileLeavesOpen()
    {
        const string Open =
            "id;symbol;group;product;type;strike;expiry;tick;reference price\n1;A;G;fx;C;1.250;03/04/2027;1;5";
        const string Settled = "instruments: {file: i.csv, decimalMark: comma, dateOrder: month-first}";

        Assert.StartsWith(
            "i.csv, line 2: strike '1.250' could be 1.25 or 1250.",
            _rig.Complaint(() => _rig.Market(Open)));
        Assert.StartsWith("1 A G fx Call 1250 2027-03-04", Show(_rig.Market(Open, Settled).Instruments[0]));
    }

    [Fact]
    public void AReferencePriceBetweenTicksIsMovedWithANotice()
    {
        var market = _rig.Market(Clean, "instruments: i.csv\ngroups: {OZC: {tickTable: 2}}");

        Assert.Equal(["21", "801"], market.Instruments.Select(option => $"{option.ReferencePrice}"));
        Assert.Equal(
            ["i.csv, line 2 and 1 more: the reference price was moved to the nearest tick above zero."],
            _rig.Notices);
    }

    [Theory]
    [InlineData("7,ZCH7,450", "8,ZCK7,451", null)]
    [InlineData("7,ZCH7,450", "7,ZCH7,451", "line 3: underlyingId cannot be '7'. On line 2 that is ZCH7 at 450")]
    [InlineData(
        "7,ZCH7,450", "11,ZCK7,451",
        "line 3: underlyingId cannot be '11'. It is the ID of the option on line 2.")]
    [InlineData("7,ZCH7,450", ",ZCK7,", "line 3: this option has no underlyingId.")]
    public void AFutureHasOneIdSymbolAndPrice(string first, string second, string? complaint)
    {
        var text = Clean.Replace("delta", "delta,underlyingId,underlying,underlyingPrice")
            .Replace("0.55", $"0.55,{first}").Replace("-0.45", $"-0.45,{second}");
        if (complaint is null)
        {
            Assert.Equal(["ZCH7", "ZCK7"], _rig.Market(text).Instruments.Select(option => option.Underlying?.Symbol));
        }
        else
        {
            Assert.StartsWith($"i.csv, {complaint}", _rig.Complaint(() => _rig.Market(text)));
        }
    }

    [Theory]
    [InlineData("", "i.csv, line 1: the file has neither security definitions (35=d) nor a row of headings.")]
    [InlineData("PK\u0003\u0004", "i.csv is a workbook or a zip archive, not text.")]
    [InlineData(
        "id,symbol,group,type,strike,referencePrice",
        "q.yaml, line 1: instruments cannot be 'i.csv'. The file has no options.")]
    public void AFileWithoutOptionsIsRefused(string text, string complaint) =>
        Assert.StartsWith(complaint, _rig.Complaint(() => _rig.Market(text)));

    public void Dispose() => _rig.Dispose();
}
