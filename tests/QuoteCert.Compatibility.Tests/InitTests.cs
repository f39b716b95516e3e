using QuickFix;
using QuickFix.DataDictionary;

namespace QuoteCert.Compatibility.Tests;

public sealed class InitTests : ReleaseTests
{
    public static TheoryData<string, string> Dialects => ReleasesWith("ilink2", "fix42");

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task InitStillWritesEveryFile(string release)
    {
        Assert.Equal(0, (await CliProcess.RunAsync(Folder.Path, "init")).ExitCode);

        var files = new DirectoryInfo(new Release(release)["init"]).GetFiles().Select(file => file.Name);
        AssertNothingLost(files.Where(file => !File.Exists(Folder[file])));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task TheReleasedConfigurationGivesTheSameMarket(string release)
    {
        await using var venue = await ServeAsync(release);

        foreach (var (path, released) in new Release(release).Json("market.json").AsObject())
        {
            AssertNothingLost(JsonLosses.OfValues(path, released, await venue.GetAsync(path), []));
        }
    }

    [Theory]
    [MemberData(nameof(Dialects))]
    public async Task WhatTheVenueSendsIsValidUnderTheReleasedDictionary(string release, string protocol)
    {
        await using var venue = await ServeAsync(release);
        var settings = new SessionSettings(Folder[$"quickfix-{protocol}.cfg"]);
        var id = Assert.Single(settings.GetSessions());
        var dictionary = new DataDictionary(Folder[settings.Get(id).GetString("DataDictionary")]);
        using var client = new FixClient(venue, "MM1", protocol, nextNumber: 1);

        await client.LogOnAsync();
        await client.QuoteAsync(await venue.GetOptionAsync(1051));
        await venue.PostAsync($"/api/trades/{await venue.HitBidAsync(1051)}/bust");
        await venue.PostAsync("/api/sessions/MM1/cancel-quotes");
        await client.ReadUntilAsync("b");

        Assert.Equal(2, client.Received.Count(fields => FixText.Value(fields, 35) == "8"));
        Assert.All(client.Received, fields =>
        {
            Assert.Equal((id.TargetCompID, id.SenderCompID), (FixText.Value(fields, 49), FixText.Value(fields, 56)));
            var text = FixText.Show(FixText.Frame(fields)).Replace('|', '\u0001');
            var message = new Message(text, dictionary, dictionary, validate: true);
            DataDictionary.Validate(message, dictionary, dictionary, id.BeginString, FixText.Value(fields, 35)!);
        });
    }

    private Task<RunningVenue> ServeAsync(string release)
    {
        new Release(release).CopyInitFiles(Folder);
        return RunningVenue.StartAsync(Folder, "--config", "quotecert.yaml", "--feeds", "off");
    }
}
