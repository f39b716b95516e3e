using System.Globalization;
using QuoteCert.Configuration.Reading;

namespace QuoteCert.Venue.Tests.Configuration;

public sealed class ValueTests
{
    [Theory]
    [InlineData("12.5", "12.5")]
    [InlineData("12,5", "12.5")]
    [InlineData("0,125", "0.125")]
    [InlineData(".25", "0.25")]
    [InlineData("+7", "7")]
    [InlineData("007", "7")]
    [InlineData("9287,500", "9287.5")]
    [InlineData("9,287.50", "9287.5")]
    [InlineData("9.287,50", "9287.5")]
    [InlineData("9 287,5", "9287.5")]
    [InlineData("9\u202F287,5", "9287.5")]
    [InlineData("9'287.5", "9287.5")]
    [InlineData("1,234,567", "1234567")]
    [InlineData("1.234.567", "1234567")]
    [InlineData("\u22120.45", "-0.45")]
    [InlineData("(0.45)", "-0.45")]
    [InlineData("0.45-", "-0.45")]
    [InlineData("2.5E-01", "0.25")]
    [InlineData("2,5e+2", "250")]
    public void ANumberThatReadsOneWayNeedsNoSetting(string text, string expected) =>
        Assert.Equal(decimal.Parse(expected, CultureInfo.InvariantCulture), Of(text).Decimal(-1e9m, 1e9m));

    [Theory]
    [InlineData("1,250", '.', 1250)]
    [InlineData("1,250", ',', 1.25)]
    [InlineData("1.250", '.', 1.25)]
    [InlineData("-1.250", ',', -1250)]
    public void TheDecimalMarkSettlesTheRest(string text, char mark, decimal expected) =>
        Assert.Equal(expected, Of(text, mark).Decimal(-1e9m, 1e9m));

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData("1,23,4")]
    [InlineData("1.2.3")]
    [InlineData("12 5")]
    [InlineData("45%")]
    [InlineData("(45")]
    [InlineData("45)")]
    [InlineData("NaN")]
    [InlineData("#N/A")]
    [InlineData("1e99")]
    [InlineData("99999999999999999999999999999999999")]
    public void OtherTextIsNoNumber(string text) => Assert.Equal(
        $"f, line 3: x cannot be '{text}'. Give a number from -5,000 to 5,000.",
        Assert.ThrowsAny<UserException>(() => Of(text).Decimal(-5000, 5000)).Message);

    [Theory]
    [InlineData("2027-03-19")]
    [InlineData("2027/3/19")]
    [InlineData("20270319")]
    [InlineData("2027-03-19 00:00:00")]
    [InlineData("2027-03-19T23:30:00-06:00")]
    [InlineData("19/03/2027")]
    [InlineData("3/19/2027 12:00:00 AM")]
    [InlineData("3/19/27")]
    [InlineData("19.03.2027")]
    [InlineData("19-03-2027")]
    [InlineData("19-Mar-27")]
    [InlineData("19MAR2027")]
    [InlineData("19th March 2027")]
    [InlineData("Friday, March 19, 2027")]
    public void CommonSpellingsGiveTheSameDate(string text) => Assert.Equal(new DateOnly(2027, 3, 19), Of(text).Date());

    [Theory]
    [InlineData("03/04/2027", "x '03/04/2027' could be 2027-04-03 or 2027-03-04.")]
    [InlineData("27-03-19", "Give a date, such as 2027-03-19.")]
    [InlineData("2027-02-30", "Give a date")]
    [InlineData("46465", "format the column as dates")]
    [InlineData("Mar-27", "Give a date")]
    public void ADateIsNeverGuessed(string text, string complaint) =>
        Assert.Contains(complaint, Assert.ThrowsAny<UserException>(() => Of(text).Date()).Message);

    [Theory]
    [InlineData("sesions", "Did you mean 'sessions'?")]
    [InlineData("prots", "Did you mean 'ports'?")]
    [InlineData("frame", "Did you mean 'maxFrameBytes'?")]
    [InlineData("colour", "Choose from: sessions, ports, maxFrameBytes.")]
    public void AdviceNamesTheNearestOrElseAll(string typed, string advice) =>
        Assert.Equal(advice, NameSuggestions.Advice(typed, ["sessions", "ports", "maxFrameBytes"]));

    private static Value Of(string text, char? mark = null) =>
        new(new SourceLocation("f", 3), "x", text, Notation.Standard with { DecimalMark = new(mark) });
}
