namespace QuoteCert.Cli.Tests;

public sealed class BusyFileTests
{
    private const int SharingViolation = unchecked((int)0x80070020), DiskFull = unchecked((int)0x80070070);

    [Fact]
    public void AChangeIsTriedAgainWhileTheFileIsBusyButNotForAnyOtherFailure()
    {
        var failures = new Queue<int>([SharingViolation, SharingViolation, DiskFull, SharingViolation]);

        var thrown = Assert.Throws<IOException>(
            () => BusyFile.Retry(() => throw new IOException("", failures.Dequeue())));

        Assert.Equal((DiskFull, 1), (thrown.HResult, failures.Count));
    }
}
