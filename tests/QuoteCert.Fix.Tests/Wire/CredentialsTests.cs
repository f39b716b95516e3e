using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Tests;

public sealed class CredentialsTests
{
    [Theory]
    [InlineData("35=A|95=4|96=demo|108=30", "35=A|95=4|96=****|108=30")]
    [InlineData("35=A|95=5|96=a|b=c|108=30", "35=A|95=5|96=*****|108=30")]
    [InlineData("35=A|95=2|96=demo|108=30", "35=A|95=2|96=****|108=30")]
    [InlineData("35=A|355=id|1401=3|1402=abc|554=pw", "35=A|355=id|1401=3|1402=***|554=**")]
    [InlineData("35=i|296=1|196=x", "35=i|296=1|196=x")]
    public void SecretsAreOverwrittenAndTheFrameStaysSound(string fields, string masked)
    {
        var frame = FixText.Frame(fields);
        Credentials.Mask(frame);

        Assert.Equal(masked, FixText.Unframe(frame));
    }

    [Fact]
    public void BarsInPlaceOfSeparatorsHideNothingFromTheMask()
    {
        var text = "8=FIX.4.2|35=A|96=demo|108=30"u8.ToArray();
        Credentials.Mask(text);

        Assert.Equal("8=FIX.4.2|35=A|96=****|108=30"u8.ToArray(), text);
    }
}
