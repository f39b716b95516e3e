using System.Globalization;
using CsCheck;

namespace QuoteCert.Engine.Tests;

public sealed class ShortTextTests
{
    private static readonly Gen<byte[]> Texts = Gen.Byte.Array[0, ShortText.Capacity];

    [Fact]
    public void HoldsAnyBytesThatFit() => Texts.Sample(
        bytes => Assert.Equal(bytes, new ShortText(bytes).Bytes.ToArray()),
        iter: 2_000);

    [Fact]
    public void DiffersByAnyByteAndByTrailingZeros() => Texts.Sample(bytes =>
    {
        var text = new ShortText(bytes);
        Assert.Equal(text, new ShortText(bytes));
        for (var index = 0; index < bytes.Length; index++)
        {
            Assert.NotEqual(text, new ShortText([.. bytes[..index], (byte)~bytes[index], .. bytes[(index + 1)..]]));
            Assert.NotEqual(new ShortText(bytes.AsSpan(0, index)), new ShortText([.. bytes[..index], 0]));
        }
    });

    [Fact]
    public void RejectsWhatDoesNotFit() =>
        Assert.Throws<ArgumentException>(() => new ShortText(new byte[ShortText.Capacity + 1]));

    [Theory]
    [InlineData(0UL)]
    [InlineData(9UL)]
    [InlineData(10UL)]
    [InlineData(12_345_678UL)]
    [InlineData(99_999_999UL)]
    [InlineData(100_000_000UL)]
    [InlineData(ulong.MaxValue)]
    public void ANumberEqualsItsDigits(ulong number) =>
        Assert.Equal<ShortText>(number.ToString(CultureInfo.InvariantCulture), ShortText.From(number));

    /// <summary>Each half of eight digits is divided by multiplying, which must be exact for every value.</summary>
    [Fact]
    public void SoDoesEveryGroupOfFourDigits()
    {
        for (var four = 0UL; four < 10_000; four++)
        {
            ANumberEqualsItsDigits(four);
            ANumberEqualsItsDigits((four * 10_000) + 9_999 - four);
        }
    }
}
