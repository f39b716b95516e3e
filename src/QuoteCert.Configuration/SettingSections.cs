using System.Net;
using QuoteCert.Configuration.Reading;
using QuoteCert.Journal.Storage;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Configuration;

/// <summary>The keys that each fill in one record of settings, starting from its defaults.</summary>
internal static class SettingSections
{
    private const int Megabyte = 1024 * 1024;

    private static readonly Dictionary<string, JournalSync> Syncs = new()
    {
        ["never"] = JournalSync.Never,
        ["everySecond"] = JournalSync.EverySecond,
        ["always"] = JournalSync.Always,
    };

    public static IPAddress Address(Value address) =>
        VenueSettings.ParseAddress(address.Text) ?? throw address.Fault("Give an IP address, such as 127.0.0.1.");

    public static PortSettings Ports(YamlValue section, PortSettings usual)
    {
        if (section.Is("auto"))
        {
            return PortSettings.Auto;
        }

        var ports = section.Read(keys => new PortSettings(
            Port(keys["fix42"]) ?? usual.Fix42,
            Port(keys["ilink2"]) ?? usual.ILink2,
            Port(keys["ilink3"]) ?? usual.ILink3,
            Port(keys["http"]) ?? usual.Http));
        int[] all = [ports.Fix42, ports.ILink2, ports.ILink3, ports.Http];
        return Array.Find(all, port => port != 0 && all.Count(port) > 1) is > 0 and var shared
            ? throw section.Location.Fault($"two listeners have port {shared}. Give each its own.")
            : ports;
    }

    public static (TradingRules Trading, ILink2Rules ILink2) Rules(YamlValue? section) =>
        section?.Read(keys => (Rules(keys, new TradingRules()), Rules(keys, new ILink2Rules()))) ?? (new(), new());

    public static VenueLimits Limits(YamlValue section, VenueLimits usual) => section.Read(keys => new VenueLimits
    {
        MaxFrameBytes = keys["maxFrameBytes"]?.Whole(4096, 16 * Megabyte) ?? usual.MaxFrameBytes,
        MaxBacklogBytes = keys["maxBacklogBytes"]?.Whole(64 * 1024, 1024 * Megabyte) ?? usual.MaxBacklogBytes,
        MaxConnections = keys["maxConnections"]?.Whole(1, 10_000) ?? usual.MaxConnections,
        LogonTimeoutSeconds = keys["logonTimeoutSeconds"]?.Whole(1, 3600) ?? usual.LogonTimeoutSeconds,
        MaxILinkEntries = keys["maxILinkEntries"]?.Whole(1, byte.MaxValue) ?? usual.MaxILinkEntries,
        MaxPlainFixEntries = keys["maxPlainFixEntries"]?.Whole(1, 10_000) ?? usual.MaxPlainFixEntries,
        MinHeartbeatSeconds = keys["minHeartbeatSeconds"]?.Whole(1, 60) ?? usual.MinHeartbeatSeconds,
        RejectLargeOpenResend = keys["refuseLargeOpenResend"]?.Flag() ?? usual.RejectLargeOpenResend,
    });

    public static JournalSettings Journal(YamlValue section, JournalSettings usual) => section.Read(keys => usual with
    {
        Sync = keys["sync"]?.OneOf(Syncs) ?? usual.Sync,
        MaxMegabytes = keys["maxMegabytes"]?.Whole(JournalSettings.LeastMegabytes, JournalSettings.MostMegabytes)
            ?? usual.MaxMegabytes,
    });

    public static FeedSettings Feeds(YamlValue section, FeedSettings usual)
    {
        if (section is { IsMapping: false, IsEmpty: false })
        {
            var choice = string.Join(',', section.Items().Select(item => item.Text));
            return section.Checked(() => usual.With(section.Is("false") ? "off" : choice));
        }

        var feeds = section.Read(keys => new FeedSettings
        {
            Enabled = keys["enabled"]?.Flag() ?? usual.Enabled,
            IncrementalA = Destination(keys["incrementalA"]) ?? usual.IncrementalA,
            IncrementalB = Destination(keys["incrementalB"]) ?? usual.IncrementalB,
            Snapshot = Destination(keys["snapshot"]) ?? usual.Snapshot,
            InstrumentReplay = Destination(keys["instrumentReplay"]) ?? usual.InstrumentReplay,
            MulticastInterface = keys["multicastInterface"] is { } local ? Address(local) : usual.MulticastInterface,
            MulticastTtl = keys["multicastTtl"]?.Whole(0, byte.MaxValue) ?? usual.MulticastTtl,
            Channel = keys["channel"]?.Whole(1, short.MaxValue) ?? usual.Channel,
            Depth = keys["depth"]?.Whole(1, FeedSettings.MaxDepth) ?? usual.Depth,
            HeartbeatSeconds = keys["heartbeatSeconds"]?.Whole(1, 3600) ?? usual.HeartbeatSeconds,
            LoopPacketsPerSecond = keys["loopPacketsPerSecond"]?.Whole(1, 20_000) ?? usual.LoopPacketsPerSecond,
            BookUpdatesPerSecond = keys["bookUpdatesPerSecond"]?.Whole(1000, 100_000_000) ?? usual.BookUpdatesPerSecond,
        });
        return section.Checked(() =>
        {
            feeds.Validate();
            return feeds;
        });
    }

    private static ulong SelfMatchId(Value id) => ulong.TryParse(id.Text, provider: null, out var number) && number > 0
        ? number
        : throw id.Fault("Give whole numbers above zero, such as [1234567, 1234568].");

    private static ILink2Rules Rules(YamlKeys keys, ILink2Rules usual) => new()
    {
        FullReports = keys["fullILink2Reports"]?.Flag() ?? usual.FullReports,
        RequireHandlingInstruction = keys["requireCustOrderHandlingInst"]?.Flag() ?? usual.RequireHandlingInstruction,
    };

    private static TradingRules Rules(YamlKeys keys, TradingRules usual) => new()
    {
        RejectedReplacementCancels = keys["refusedReplacementCancels"]?.Flag() ?? usual.RejectedReplacementCancels,
        TooManyRejects = keys["tooManyRejects"]?.Whole(0) ?? usual.TooManyRejects,
        PauseCancelsQuotes = keys["pauseCancelsQuotes"]?.Flag() ?? usual.PauseCancelsQuotes,
        BustableTrades = keys["bustableTrades"]?.Whole(1, 1_000_000) ?? usual.BustableTrades,
        MaxRestingOrders = keys["maxRestingOrders"]?.Whole(1, 10_000_000) ?? usual.MaxRestingOrders,
        SelfMatchIds = keys["selfMatchIds"]?.Items().Select(SelfMatchId).ToArray() ?? usual.SelfMatchIds,
    };

    private static IPEndPoint? Destination(Value? feed) =>
        feed?.Checked(() => FeedSettings.ParseDestination(feed.Text));

    private static int? Port(Value? port) => port?.Is("auto") == true ? 0 : port?.Whole(0, IPEndPoint.MaxPort);
}
