using System.Globalization;
using CsCheck;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Tests;

public sealed class FixValueTests
{
    [Theory]
    [InlineData("139.203125", 139_203_125_000)]
    [InlineData("0013.000000000000", 13_000_000_000)]
    [InlineData("-.5", -500_000_000)]
    [InlineData("7.", 7_000_000_000)]
    [InlineData("0.000000001", 1)]
    [InlineData("1000000000", 1_000_000_000_000_000_000)]
    public void ADecimalIsReadExactly(string text, long billionths)
    {
        Assert.Equal(ValueStatus.Valid, FixValue.ParseDecimal(FixText.Bytes(text), out var value));
        Assert.Equal(billionths, value);
    }

    [Theory]
    [InlineData("", ValueStatus.Malformed)]
    [InlineData("-", ValueStatus.Malformed)]
    [InlineData(".", ValueStatus.Malformed)]
    [InlineData("+1", ValueStatus.Malformed)]
    [InlineData("1 ", ValueStatus.Malformed)]
    [InlineData("1.2.3", ValueStatus.Malformed)]
    [InlineData("9223372036854775808", ValueStatus.OutOfRange)]
    [InlineData("18446744073709551617", ValueStatus.OutOfRange)]
    [InlineData("000000000000000000000000000000001", ValueStatus.OutOfRange)]
    public void NeitherKindOfNumberIsGuessedAtOrWrappedAround(string text, ValueStatus status)
    {
        Assert.Equal(status, FixValue.ParseDecimal(FixText.Bytes(text), out _));
        Assert.Equal(status, FixValue.ParseInteger(FixText.Bytes(text), out _));
    }

    [Fact]
    public void ADecimalOfAnyShapeIsReadAsDotNetReadsIt() => Gen.String[Gen.Char["0011259..-"], 0, 12].Sample(
        text =>
        {
            const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
            var fits = decimal.TryParse(text, Style, CultureInfo.InvariantCulture, out var expected)
                && Math.Abs(expected) <= FixValue.MaxDecimal && decimal.IsInteger(expected * FixValue.Scale);

            var status = FixValue.ParseDecimal(FixText.Bytes(text), out var billionths);

            Assert.Equal(fits, status == ValueStatus.Valid);
            Assert.True(!fits || billionths == expected * FixValue.Scale, $"{text} was read as {billionths}.");
        },
        iter: 20_000);

    [Fact]
    public void WhatIsWrittenIsTheShortestFormAndReadsBack()
    {
        const long Most = FixValue.MaxDecimal * FixValue.Scale;
        Gen.OneOf(Gen.Long[-Most, Most], Gen.Long[-9_999, 9_999].Select(n => n * 1_000_000)).Sample(billionths =>
        {
            var message = FixText.Unframe(new FixWriter().Begin('8').AddDecimal(Tag.Price, billionths).Finish());
            var text = ((decimal)billionths / FixValue.Scale).ToString("0.#########", CultureInfo.InvariantCulture);

            Assert.Equal($"35=8|44={text}", message);
            Assert.Equal(ValueStatus.Valid, FixValue.ParseDecimal(FixText.Bytes(text), out var read));
            Assert.Equal(billionths, read);
        });
    }

    [Theory]
    [InlineData("20240229-23:59:59", "2024-02-29T23:59:59.0000000Z")]
    [InlineData("20240108-14:30:00.25", "2024-01-08T14:30:00.2500000Z")]
    [InlineData("20240108-14:30:00.123456789", "2024-01-08T14:30:00.1234567Z")]
    [InlineData("99991231-23:59:60.999", "9999-12-31T23:59:59.9990000Z")]
    [InlineData("20230229-00:00:00", null)]
    [InlineData("00000101-00:00:00", null)]
    [InlineData("20240108-24:00:00", null)]
    [InlineData("20240108-14:30:00.", null)]
    [InlineData("20240108 14:30:00", null)]
    public void ATimestampIsUtcAndMustExist(string text, string? expected) => Assert.Equal(
        expected, FixValue.TryParseTimestamp(FixText.Bytes(text), out var time) ? time.ToString("O") : null);

    [Fact]
    public void NoValueCanEndItsFieldEarlyOrBeEmpty()
    {
        var writer = new FixWriter().Begin('3').Add(Tag.Text, "a\u000110=000").Add(Tag.Symbol, "").Add(1, "b\u0001"u8);

        Assert.Equal("35=3|58=a?10=000|1=b?", FixText.Unframe(writer.Finish()));
    }
}
