using CsCheck;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Tests;

public sealed class FixFramerTests
{
    private const int Limit = 1024;

    [Theory]
    [InlineData("8=FIX.4.2|9=5|35=0|10=161|8=FIX", FrameStatus.Complete, 26)]
    [InlineData("8=FIX.4.2|9=5|35=0|10=162|", FrameStatus.WrongChecksum, 26)]
    [InlineData("8=FIX.4.2|9=4|35=0|10=161|", FrameStatus.WrongLength, 18)]
    [InlineData("8=FIX.4.2|9=5|35=0|10=-00|", FrameStatus.WrongLength, 19)]
    [InlineData("8=FIX.4.2|9=5|35=0|10=161", FrameStatus.Partial, 0)]
    [InlineData("8=FIX.4.2|9=1001|", FrameStatus.TooLarge, 17)]
    [InlineData("8=FIX.4.2|9=1000|", FrameStatus.Partial, 0)]
    [InlineData("8=FIX.4.2|9=-5|35=0|", FrameStatus.Noise, 20)]
    [InlineData("8=FIX.4.2|35=0|8=FIX.4.2|", FrameStatus.Noise, 15)]
    [InlineData("\r\n8=F", FrameStatus.Noise, 2)]
    public void AFrameIsJudgedByItsLengthAndChecksum(string input, FrameStatus status, int length) =>
        Assert.Equal(new ScannedFrame(status, length), FixFramer.Scan(FixText.Bytes(input), Limit));

    [Fact]
    public void WhereverTheInputIsSplitTheSameFramesAreFound()
    {
        var input = FixText.Bytes(string.Concat(
            Framed("35=0"),
            "8=FI noise 8=FIX.4.2|9=x|",
            Framed("35=A|95=9|96=|10=000|8|108=30"),
            "8=FIX.4.2|9=5|35=0|10=000|8=FIX.4.2|9=2|35=0|10=000|",
            Framed("35=5")));
        var whole = Frames(input, input.Length);

        Assert.Equal(["Complete 26", "Complete 52", "WrongChecksum 26", "WrongLength 16", "Complete 26"], whole);
        Assert.All(Enumerable.Range(1, input.Length), split => Assert.Equal(whole, Frames(input, split)));

        static string Framed(string fields) => FixText.Show(FixText.Frame(fields));
    }

    [Fact]
    public void TheVectorisedChecksumIsTheSumOfTheBytes() =>
        Gen.Byte.Array[0, 2_000].Sample(bytes => FixFramer.Checksum(bytes) == bytes.Sum(value => value) % 256);

    [Fact]
    public void AHugeBodyLengthAllocatesNothing()
    {
        var input = FixText.Bytes("8=FIX.4.2|9=2000000000|35=i|");
        FixFramer.Scan(input, Limit);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var frame = FixFramer.Scan(input, Limit);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(FrameStatus.TooLarge, frame.Status);
    }

    /// <summary>Everything but noise, which is dropped in as many pieces as it came in.</summary>
    private static List<string> Frames(byte[] input, int split)
    {
        var frames = new List<string>();
        var start = 0;
        foreach (var arrived in (int[])[split, input.Length])
        {
            while (FixFramer.Scan(input.AsSpan(start..arrived), Limit) is { Status: not FrameStatus.Partial } frame)
            {
                frames.AddRange(frame.Status == FrameStatus.Noise ? [] : [$"{frame.Status} {frame.Length}"]);
                start += frame.Length;
            }
        }

        return frames;
    }
}
