using QuoteCert.Configuration.Instruments;
using QuoteCert.Configuration.Reading;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Configuration;

/// <summary>Reads <c>quotecert.yaml</c>. Whatever it leaves out is as in the built-in market.</summary>
public static class VenueConfiguration
{
    private const int Version = 1;

    /// <param name="notify">Is told of anything in the instrument file that was passed over or adjusted.</param>
    /// <exception cref="UserException">A file is missing, wrong or ambiguous.</exception>
    public static VenueSettings Load(string path, Action<string>? notify = null)
    {
        var omissions = new Omissions();
        var settings = YamlFile.Read(path, "the configuration", file => Read(file, omissions));
        foreach (var notice in omissions.Notices)
        {
            notify?.Invoke(notice);
        }

        return settings;
    }

    private static VenueSettings Read(YamlValue file, Omissions omissions)
    {
        var (keys, errors) = (new YamlKeys(file), file.Errors);
        if (keys["version"] is { } version && version.Whole(1) > Version)
        {
            throw version.Fault($"This QuoteCert reads version {Version}. Install a newer one.");
        }

        // A mistyped key is reported first, since what follows from its absence would only mislead.
        var (instruments, groups, sessions) = (keys["instruments"], keys["groups"], keys["sessions"]);
        var (host, ports, data) = (keys["host"], keys["ports"], keys["data"]);
        var (rules, limits, feeds, journal) = (keys["rules"], keys["limits"], keys["feeds"], keys["journal"]);
        keys.RefuseOthers();
        errors.StopIfAny();

        var listing = new Listing(
            InstrumentSource.Read(instruments),
            groups,
            SessionSection.Names(sessions),
            omissions,
            errors);
        var members = new SessionSection(listing.Groups).Read(sessions);
        var (tradingRules, iLink2Rules) = SettingSections.Rules(rules);
        var market = new Market(
            listing.Groups.Select(terms => terms.Group),
            listing.Instruments,
            members.Select(session => session.Participant),
            tradingRules);
        var usual = new VenueSettings { Market = market, Sessions = members, ILink2 = iLink2Rules };
        return usual with
        {
            Host = host is null ? usual.Host : errors.Try(() => SettingSections.Address(host)) ?? usual.Host,
            Ports = ports is null ? usual.Ports : SettingSections.Ports(ports, usual.Ports),
            Limits = limits is null ? usual.Limits : SettingSections.Limits(limits, usual.Limits),
            Journal = journal is null ? usual.Journal : SettingSections.Journal(journal, usual.Journal),
            Feeds = feeds is null ? usual.Feeds : SettingSections.Feeds(feeds, usual.Feeds),
            DataFolder = data is null ? null : UserPath.Of(data, omissions.Add),
        };
    }
}
