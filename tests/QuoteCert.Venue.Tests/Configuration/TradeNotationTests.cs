using static QuoteCert.Venue.Tests.Configuration.ConfigurationRig;

namespace QuoteCert.Venue.Tests.Configuration;

/// <summary>Instrument files in the words and notations of a trading firm.</summary>
public sealed class TradeNotationTests : IDisposable
{
    private const string Ours = "securityId,description,group,product,putCall,strike,expiry,tick,referencePrice,band";
    private const string Row = "7,OZNH7 C1105,OZN,interest-rate,call,110.5,2027-02-19,0.015625,1.25,";
    private const string Expected =
        "7 OZNH7 C1105 OZN interest-rate Call 110.5 2027-02-19 tick 0/0.015625 ref 1.25 band  max 99999 0/0";

    private readonly ConfigurationRig _rig = new();

    [Theory]
    [InlineData("SecurityID,SecurityDesc,SecurityGroup,UnderlyingProduct,PutOrCall,StrikePrice,MaturityDate,"
        + "MinPriceIncrement,TradingReferencePrice,MaxPriceVariation")]
    [InlineData("48,107,1151,462,201,202,541,969,1150,1143")]
    [InlineData("Tag 48,tag55,1151-SecurityGroup,UnderlyingProduct (462),201=PutOrCall,StrikePrice (tag 202),"
        + "EventTime,969,1150,1143")]
    public void FixNamesAndTagsHeadColumnsThatHoldFixCodes(string headings)
    {
        Assert.Equal(Expected, Load($"{headings}\n7,OZNH7 C1105,OZN,14,1,110.5,20270219,1/64,1.25,0"));
        Assert.Empty(_rig.Notices);
    }

    [Fact]
    public void TheTradesUsualHeadingsAreRead() => Assert.Equal(
        Expected, Load($"Sec ID,Symbol,Group Code,Product,C/P,Strike Px,Last Trade Date,Min Tick,Settle,Band\n{Row}"));

    [Fact]
    public void AFixFieldThatIsNotUsedIsPassedOverWithANotice()
    {
        Assert.Equal(Expected, Load($"{Ours},Symbol,SecurityExchange\n{Row},OZN,XCBT"));
        Assert.Equal(
            ["the column Symbol is not used.", "the column SecurityExchange is not used."],
            _rig.Notices.Select(notice => notice.Replace("i.csv, line 1: ", "")));
    }

    [Theory]
    [InlineData("110 1/2", "", "110.5")]
    [InlineData("110 16/32", "", "110.5")]
    [InlineData("110-16.5/32", "", "110.515625")]
    [InlineData("110\u00BD", "", "110.5")]
    [InlineData("-3/8", "", "-0.375")]
    [InlineData("9'750", "", "9750")]
    [InlineData("9'287.5", "", "9287.5")]
    [InlineData("1'250", "none", "1250")]
    [InlineData("110'160", "{strike: 32}", "110.5")]
    [InlineData("115'09", "{strike: 32}", "115.28125")]
    [InlineData("108\u2019035", "{strike: 32}", "108.109375")]
    [InlineData("110'162", "{strike: 32}", "110.5078125")]
    [InlineData("110'168", "{strike: 32}", "110.52734375")]
    [InlineData("110-16+", "{strike: 32}", "110.515625")]
    [InlineData("110'16.5", "{strike: 32}", "110.515625")]
    [InlineData("-0'48", "{strike: 64}", "-0.75")]
    [InlineData("450'4", "{strike: 8}", "450.5")]
    public void AFractionIsReadOnceItsDenominatorIsKnown(string strike, string fractions, string expected) =>
        Assert.Equal(
            Expected.Replace("110.5", expected),
            Load($"{Ours}\n{Row.Replace("110.5", strike)}", fractions == "" ? "" : $"fractions: {fractions}"));

    [Theory]
    [InlineData("110.5", "110'160", "strike '110'160' could be 110.5 (in 32nds) or 110.25 (in 64ths) or 110160. Write "
        + "the one that you mean, or set instruments.fractions to { strike: 32 } or none in the configuration.")]
    [InlineData("110.5", "110\u2019160", "strike '110\u2019160' could be 110.5 (in 32nds)")]
    [InlineData("1.25", "1-48", "referencePrice '1-48' could be 1.75 (in 64ths).")]
    [InlineData("110.5", "450'4", "strike '450'4' could be 450.5 (in 8ths).")]
    [InlineData("110.5", "100/125", "strike cannot be '100/125'.")]
    [InlineData("110.5", "33/32", "strike cannot be '33/32'.")]
    [InlineData("0.015625", "Jan-64", "tick cannot be 'Jan-64'.")]
    [InlineData("0.015625", "$15.625", "tick cannot be '$15.625'.")]
    [InlineData("call", "0", "putCall cannot be '0'. In FIX 0 is a put and 1 a call, which 'OZNH7 C1105' contradicts.")]
    [InlineData("call", "-1", "putCall cannot be '-1'. Give call or put.")]
    [InlineData("interest-rate", "14", "product cannot be '14'.")]
    [InlineData("2027-02-19", "9999-12-31", "expiry cannot be '9999-12-31'. Give a date from 1970 to 2099, or none.")]
    [InlineData("2027-02-19", "202702", "expiry cannot be '202702'. Give a date")]
    [InlineData("1.25", "1,250", "the row has 11 values for 10 columns. If a number such as 1,250 has a comma")]
    [InlineData("7,", "#N/A Invalid Security,", "securityId cannot be '#N/A Invalid Security'.")]
    [InlineData("7,", "######,", "securityId cannot be '######'.")]
    public void NothingIsGuessed(string clean, string written, string complaint) => Assert.StartsWith(
        $"i.csv, line 3: {complaint}",
        _rig.Complaint(() => Load($"{Ours}\n8,A,A,fx,put,1,,1,1,\n{Row.Replace(clean, written)}")));

    [Theory]
    [InlineData("1,012.5", "1,012.5 is two values.")]
    [InlineData("1,250.5,", "the row has 11 values for 10 columns.")]
    public void AThousandsCommaIsCaughtThoughEveryRowHasOne(string price, string complaint) => Assert.StartsWith(
        $"i.csv, line 2: {complaint}", _rig.Complaint(() => Load($"{Ours}\n{Row.Replace("1.25,", price)}")));

    [Fact]
    public void ALongerRowThatMayHoldAThousandsCommaGetsANotice()
    {
        Load($"{Ours}\n8,A,OZN,interest-rate,put,1,,1,1\n{Row.Replace("1.25,", "1,250.5")}");

        Assert.StartsWith("i.csv, line 3: longer than other rows.", Assert.Single(_rig.Notices));
    }

    [Theory]
    [InlineData("19/03/2027", "04/03/2027", "dateOrder: month-first")]
    [InlineData("", "2027-02-19", "decimalMark: comma")]
    public void ASettingThatTheFileContradictsIsAnError(string first, string second, string setting)
    {
        var row = Row.Replace("2027-02-19", second).Replace("1.25", "1.250");

        Assert.Contains(
            $"the values of this file contradict instruments.{setting.Split(':')[0]}.",
            _rig.Complaint(() => Load($"{Ours}\n8,A,A,fx,put,1,{first},1,1,\n{row}", setting)));
    }

    [Fact]
    public void ATableOfSecurityDefinitionsLeavesOutWhatTheyWould()
    {
        var market = _rig.Market("""
            SecurityID,Symbol,SecurityGroup,462,PutOrCall,StrikePrice,969,TickRule,1150,SecurityType,980
            1,ESH7,ES,5,0,0,25,,5000,FUT,A
            2,ESH7 C1,ES,5,1,1,5,4,50,OOF,D
            3,ESH7 C2,ES,5,1,2,5,4,50,OOF,A
            """);

        Assert.Equal((3, 4), (Assert.Single(market.Instruments).SecurityId, market.Instruments[0].Ticks.Code));
        Assert.Equal(
            ["i.csv, line 2: left out as futures or spreads.", "i.csv, line 3: left out as deleted (980=D)."],
            _rig.Notices);
    }

    [Fact]
    public void ALaterDefinitionModifiesOrDeletesAnEarlierOne()
    {
        static string Line(int id, char action, int price) =>
            $"35=d|980={action}|48={id}|55=C{id}|1151=ES|167=OOF|462=5|201=1|202={id}|969=1|1150={price}|\n";

        var market = _rig.Market(Line(1, 'A', 5) + Line(2, 'A', 5) + Line(1, 'D', 5) + Line(2, 'M', 7));

        Assert.Equal("C2 7", $"{Assert.Single(market.Instruments)} {market.Instruments[0].ReferencePrice}");
    }

    [Fact]
    public void ADenominatorHoldsOnlyForItsColumnAndMustFit()
    {
        var text = $"{Ours}\n{Row.Replace("110.5", "110'40").Replace("1.25", "1'16")}";

        Assert.Matches(
            "strike cannot be '110'40'. It is not a price in 32nds.*\n.*referencePrice '1'16' could be 1.5 .* or 1.25",
            _rig.Complaint(() => Load(text, "fractions: {strike: 32}")));
    }

    [Fact]
    public void ACodeUnderAnotherHeadingMayBeTheOtherWayRound() => Assert.Contains(
        "callPut cannot be '1'. Give call or put. If 0 is a put and 1 a call, as in FIX, head the column PutOrCall.",
        _rig.Complaint(() => Load($"{Ours.Replace("putCall", "callPut")}\n{Row.Replace("call", "1")}")));

    [Fact]
    public void GroupsThatDifferOnlyInPunctuationGetANotice()
    {
        Load($"{Ours}\n8,A,OZN.,fx,put,1,,1,1,\n{Row}");

        Assert.Equal(["i.csv, line 3: 'OZN' and 'OZN.' are taken as two groups."], _rig.Notices);
    }

    [Fact]
    public void ADeltaMayBeAPercentage() => Assert.EndsWith(" 0.555/0", Load($"{Ours},delta\n{Row},55.5%"));

    [Fact]
    public void EveryWrongHeadingIsListed() => Assert.Matches(
        "^i.csv, line 1: 'Desk' is not a column.*\ni.csv, line 1: 'Book' is not a column.*$",
        _rig.Complaint(() => Load($"{Ours},Desk,Book\n{Row},A,B")));

    [Theory]
    [InlineData(10, "i.csv, line 11: expiry cannot be 'soon'.")]
    [InlineData(500, "These are the first 20 errors.")]
    public void UpToTwentyErrorsAreListedAtOnce(int rows, string last)
    {
        var text = string.Concat(Enumerable.Range(1, rows).Select(id => $"\n{id},A{id},G,fx,call,high,soon,1,1,"));

        var lines = _rig.Complaint(() => Load(Ours + text)).Split('\n');

        Assert.Equal(20, lines.Count(line => line.StartsWith("i.csv, line ", StringComparison.Ordinal)));
        Assert.StartsWith("i.csv, line 2: strike cannot be 'high'.", lines[0]);
        Assert.StartsWith(last, lines[^1]);
    }

    [Fact]
    public void TheErrorsOfAConfigurationAreListedTogether()
    {
        const string Yaml = """
            sessions:
              MM1: { pasword: x, quotesPerSecond: many }
              MM2: { quotes: [ZZ] }
            """;

        Assert.Matches(
            "^.*quotesPerSecond cannot.*\n.*'pasword' is not.*\n.*line 3: quotes cannot be 'ZZ'.*$",
            _rig.Complaint(() => _rig.Load(Yaml)));
        Assert.Matches(
            "^.*host cannot.*\n.*maxConnections cannot.*\n.*maxILinkEntries cannot.*\n.*sync cannot.*$",
            _rig.Complaint(() => _rig.Load(
                "host: here\nlimits: {maxConnections: 0, maxILinkEntries: x}\njournal: {sync: 5s}")));
    }

    [Theory]
    [InlineData("groups: {IA: {band: '6,250'}}", "band '6,250' could be 6250 or 6.25. Write the one that you mean.")]
    [InlineData("groups: {IA: {maxSize: 1.000}}", "maxSize '1.000' could be 1 or 1000. Write the one that you mean.")]
    [InlineData("groups: {IA: {band: 0'160}}", "band '0'160' could be 0.5 (in 32nds) or 0.25 (in 64ths).")]
    [InlineData("groups: {IA: {productLine: a}, IB: {productLine: A}}", "product lines 'a' and 'A' differ only")]
    [InlineData("sessions: {MM1: {password: '${PASSWORD}'}}", "variables are expanded only in paths.")]
    public void NorIsAnythingGuessedInTheConfiguration(string yaml, string complaint) =>
        Assert.StartsWith($"q.yaml, line 1: {complaint}", _rig.Complaint(() => _rig.Load(yaml)));

    [Fact]
    public void TheConfigurationTakesFractionsThousandsAndPercentages()
    {
        var option = _rig.Load(
            "groups: {IA: {tick: 1/64, band: 1.250, maxSize: '1,000', algorithm: T, leadMarketMakers: {MM1: 25%}}}")
            .Market.Instruments[0];

        Assert.Equal(
            ("0.015625", "1.25", 1000, 25),
            ($"{option.Ticks.Small}", $"{option.Band}", option.MaxSize, option.Group.Matching.LeadMarketMakers["MM1"]));
    }

    [Theory]
    [InlineData("35=d|48=9|55=ZC|107=ZCH7|1151=ZC|202=0|461=FCAXSX|462=2|969=0.25|1142=K|1150=450|")]
    [InlineData("35=d|48=9|55=ZCH7|1151=ZC|462=2|969=0.25|1142=K|1150=450|")]
    public void DefinitionsOfFuturesAloneAreSaidToHaveNoOptions(string secdef) =>
        Assert.Contains("The file has no options.", _rig.Complaint(() => _rig.Market(secdef)));

    public void Dispose() => _rig.Dispose();

    private string Load(string csv, string setting = "") =>
        Show(_rig.Market(csv, $"instruments: {{file: i.csv, {setting}}}").Instruments[^1]);
}
