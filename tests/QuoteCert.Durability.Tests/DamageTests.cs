using QuoteCert.Gateways;
using QuoteCert.Journal.Storage;
using QuoteCert.Venue;

namespace QuoteCert.Durability.Tests;

public sealed class DamageTests : VenueRig
{
    [Theory]
    [InlineData("cut short")]
    [InlineData("followed by zeros")]
    [InlineData("followed by rubbish")]
    public async Task ATornTailIsDroppedWithANotice(string tear)
    {
        var peer = LogOn();
        var ack = Assert.Single(Stream(peer, 1));
        await OperateAsync(new LockGroup(Group, Holder: null));
        await CrashAsync();
        DataFolder.Edit(DataFolder.Segments(Data)[^1], bytes => tear switch
        {
            "cut short" => bytes[..^3],
            "followed by zeros" => [.. bytes, .. new byte[100_000]],
            _ => [.. bytes, .. bytes[..500]],
        });

        Assert.Contains(ack with { IsResent = true }, Resume(peer).Recover());
        Assert.Equal(1, Log.Containing("torn tail"));
        Assert.Contains("torn tail", Assert.Single(Host.Notices));

        await StopAsync();
        Assert.Empty(DataFolder.Replay(Data).Notices);
    }

    [Theory]
    [InlineData("a byte of the oldest file", "00000001.qcj: a checksum fails")]
    [InlineData("a byte of the newest file", "a checksum fails")]
    [InlineData("the end of an older file", "00000001.qcj: the file should be")]
    [InlineData("a whole file", "00000002.qcj, which comes before it, is missing")]
    [InlineData("a foreign file", "it is not a journal file")]
    [InlineData("a file out of place", "has been renamed")]
    [InlineData("the version", "is in journal format 3, which is newer")]
    public async Task DamageElsewhereIsRefusedAndNothingIsChanged(string harm, string message)
    {
        Settings = Settings with { Journal = new JournalSettings { MaxMegabytes = 1 } };
        Stream(LogOn(), 400);
        await StopAsync();
        Harm(harm, DataFolder.Segments(Data));
        var before = DataFolder.Fingerprint(Data);

        var refusal = Assert.Throws<UserException>(() => Host).Message;

        Assert.Contains(message, refusal);
        Assert.Contains("Nothing was changed", refusal);
        Assert.Equal(before, DataFolder.Fingerprint(Data));
        Assert.Equal(refusal, Assert.Throws<UserException>(() => DataFolder.Replay(Data)).Message);
    }

    [Fact]
    public void ASecondVenueOnTheFolderIsRefusedAndTheFirstCarriesOn()
    {
        var peer = LogOn();
        peer.Drain();
        var before = DataFolder.Fingerprint(Data);

        var refusal = Assert.Throws<UserException>(() => VenueHost.Start(Host.Settings, AllGateways.Create));

        Assert.Contains("is in use by another QuoteCert", refusal.Message);
        Assert.Equal(before, DataFolder.Fingerprint(Data));
        Assert.Single(Stream(peer, 1));
    }

    [Fact]
    public void AFileInPlaceOfTheFolderIsRefused()
    {
        File.WriteAllText(Data, "mine");

        Assert.Contains("cannot be used", Assert.Throws<UserException>(() => Host).Message);
        Assert.Equal("mine", File.ReadAllText(Data));
    }

    [Fact]
    public async Task ACrashBetweenMakingASegmentAndFillingItLosesNothing()
    {
        Settings = Settings with { Journal = new JournalSettings { MaxMegabytes = 1 } };
        await OperateAsync(new SetMarketState(Group, MarketState.Paused));
        Stream(LogOn(), 200);
        await CrashAsync();
        DataFolder.Edit(DataFolder.Segments(Data)[^1], bytes => bytes[..40]);
        File.WriteAllText(Path.Combine(Data, "journal", "next.tmp"), "QCJ");

        Assert.Equal(MarketState.Paused, await Host.InvokeAsync(exchange => exchange.View.StateOf(Group)));
        Assert.Null(DataFolder.Replay(Data).Difference);
    }

    private static void Harm(string harm, string[] files)
    {
        const int VersionOffset = 8, EarlyOffset = 100;
        Action act = harm switch
        {
            "a byte of the oldest file" => () => DataFolder.Edit(files[0], bytes => bytes.Flip(bytes.Length - 10)),
            "a byte of the newest file" => () => DataFolder.Edit(files[^1], bytes => bytes.Flip(EarlyOffset)),
            "the end of an older file" => () => DataFolder.Edit(files[0], bytes => bytes[..^1]),
            "a whole file" => () => File.Delete(files[1]),
            "a foreign file" => () => File.WriteAllText(files[^1], "Dear diary, today I quoted some options."),
            "a file out of place" => () => File.Copy(files[0], files[1], overwrite: true),
            _ => () =>
                DataFolder.Edit(files[^1], bytes => [.. bytes[..VersionOffset], 3, .. bytes[(VersionOffset + 1)..]]),
        };
        act();
    }
}
