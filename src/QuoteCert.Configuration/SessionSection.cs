using System.Buffers.Text;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Configuration.Reading;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Configuration;

/// <summary>The <c>sessions</c> key: who may log on, what they may quote, and how they are protected.</summary>
internal sealed class SessionSection(IReadOnlyList<GroupTerms> groups)
{
    private const int MaxSessions = 1_000;
    private const int MostLinked = 10;
    private const int MostKeys = 2;

    // The widths of the logon's fields.
    private const int NameLength = 20;
    private const int ILinkNameLength = 3;
    private const int FirmLength = 5;
    private const int KeyIdLength = 20;

    private readonly Dictionary<string, GroupTerms> _groups = groups.ToDictionary(terms => terms.Group.Code);
    private readonly List<SessionSettings> _sessions = [];

    public static IReadOnlyList<string> Names(YamlValue? sessions) => sessions is null
        ? [.. BuiltInMarket.Sessions([]).Select(session => session.Participant.Name)]
        : [.. sessions.Entries("session").Select(session => session.Key.Text)];

    public IReadOnlyList<SessionSettings> Read(YamlValue? sessions)
    {
        if (sessions is null)
        {
            return BuiltInMarket.Sessions(AllQuotable());
        }

        var entries = sessions.Entries("session");
        if (entries.Count is 0 or > MaxSessions)
        {
            throw sessions.Location.Fault(
                $"there are {entries.Count:N0} sessions. Give 1 to {MaxSessions:N0}, or remove the key.");
        }

        foreach (var (name, settings) in entries)
        {
            if (settings.Errors.Try(() => Named(name, settings.Read(keys => ReadSession(name, keys)))) is { } session)
            {
                _sessions.Add(session);
            }
        }

        // The market cannot be made without them all.
        if (_sessions.Count < entries.Count)
        {
            sessions.Errors.StopIfAny();
        }

        return _sessions;
    }

    private SessionSettings ReadSession(Value name, YamlKeys keys)
    {
        var firm = keys["firm"]?.Identifier(FirmLength) ?? BuiltInMarket.Firm;
        var quotable = ReadQuotable(keys["quotes"]);
        var participant = new Participant
        {
            Name = name.Identifier(NameLength),
            Firm = firm,
            QuotableGroups = quotable,
            LinkGroup = keys["linkGroup"] is { } link ? ReadLink(link, firm) : null,
            CancelOrdersOnDisconnect = keys["cancelOrdersOnDisconnect"]?.Flag() ?? true,
            Protections = ReadProtections(keys["protections"], "group", quotable.Select(group => group.Code))
                .ToDictionary(group => _groups[group.Key].Group, group => group.Value),
            LineProtections = ReadProtections(
                keys["lineProtections"],
                "product line",
                quotable.Select(group => group.ProductLine).OfType<string>().Distinct()),
        };
        return new SessionSettings(participant)
        {
            Password = keys["password"] is { } password ? ReadPassword(password) : null,
            Keys = keys["keys"] is { } accessKeys ? ReadKeys(accessKeys) : [],
            OtherFirms = [.. keys["otherFirms"]?.Items().Select(other => other.Identifier(FirmLength)) ?? []],
            AllowPlainFix = keys["allowPlainFix"]?.Flag() ?? true,
            QuotesPerSecond = keys["quotesPerSecond"]?.Whole(0, 1_000_000) ?? 0,
        };
    }

    private SessionSettings Named(Value name, SessionSettings session)
    {
        var hasCredentials = session.Password is not null || session.Keys.Count > 0;
        var compId = name.Text + session.Participant.Firm;
        var remedy =
            name.Is("HOUSE") ? "That is the venue's own account. Choose another name."
            : hasCredentials && name.Text.Length != ILinkNameLength
                ? $"A session with a password or keys is for iLink, whose names have {ILinkNameLength} characters."
            : !hasCredentials && !session.AllowPlainFix ? "It could never log on. Give it a password or keys."
            : _sessions.Exists(other => other.Participant.Name + other.Participant.Firm == compId)
                ? $"With its firm it makes {compId}, as another session does. Rename one of them."
            : null;
        return remedy is null ? session : throw name.Fault(remedy);
    }

    private List<InstrumentGroup> AllQuotable() =>
        [.. groups.Where(terms => terms.Quotable).Select(terms => terms.Group)];

    private List<InstrumentGroup> ReadQuotable(YamlValue? quotes) => quotes?.Items() switch
    {
        null => AllQuotable(),
        [var only] when only.Is("all") => AllQuotable(),
        [var only] when only.Is("none") => [],
        var codes => [.. codes.Select(QuotableGroup).Distinct()],
    };

    private InstrumentGroup QuotableGroup(Value code) => _groups[code.NameIn(_groups.Keys)] is { Quotable: true } terms
        ? terms.Group
        : throw code.Fault($"Nobody may quote that group. Leave it out, or set groups.{code.Text}.quotable to true.");

    private string ReadLink(Value link, string firm)
    {
        var linked = _sessions.Select(session => session.Participant)
            .Where(other => link.Is(other.LinkGroup ?? "")).ToList();
        return linked.Count >= MostLinked ? throw link.Fault($"It has {MostLinked} sessions already. Start another.")
            : linked.Find(other => other.Firm != firm) is { } other
                ? throw link.Fault($"It links {other} of firm {other.Firm}. Link only sessions of one firm.")
            : linked.FirstOrDefault()?.LinkGroup ?? link.Identifier(NameLength);
    }

    /// <summary>Thresholds by group or line. Those under <c>all</c> hold wherever no other is given.</summary>
    private static Dictionary<string, ProtectionLimits> ReadProtections(
        YamlValue? protections,
        string noun,
        IEnumerable<string> names)
    {
        if (protections is { IsEmpty: false } && !names.Any())
        {
            throw protections.Location.Fault(
                $"{protections.Name} has no {noun} to apply to. Remove it, or let the session quote a {noun}.");
        }

        var given = protections?.Named(noun, names.Append("all")) ?? new Dictionary<string, YamlValue>();
        var common = given.TryGetValue("all", out var all) ? ReadLimits(all, ProtectionLimits.None) : null;
        return names.Where(name => common is not null || given.ContainsKey(name)).ToDictionary(
            name => name,
            name => given.TryGetValue(name, out var own) ? ReadLimits(own, common ?? ProtectionLimits.None) : common!);
    }

    private static ProtectionLimits ReadLimits(YamlValue given, ProtectionLimits usual) => given.Read(keys => usual with
    {
        NewQuoteFill = keys["newQuoteFill"]?.Whole(0) ?? usual.NewQuoteFill,
        Execution = keys["execution"]?.Whole(0) ?? usual.Execution,
        TradedQuantity = keys["tradedQuantity"]?.Whole(0) ?? usual.TradedQuantity,
        BuySell = keys["buySell"]?.Whole(0) ?? usual.BuySell,
        Delta = keys["delta"]?.Whole(0) ?? usual.Delta,
        Vega = keys["vega"]?.Whole(0) ?? usual.Vega,
        FillPercent = keys["fillPercent"]?.Percent(0) ?? usual.FillPercent,
        WindowMs = keys["windowMs"]?.Whole(1) ?? usual.WindowMs,
    });

    // Errors about a password or a secret leave its value out, since they end up in logs.
    private static string ReadPassword(Value password) =>
        password.Text is ['$', '{', .., '}']
            ? throw password.Location.Fault("variables are expanded only in paths. Write the password itself.")
            : password.Text.Length > 0 && password.Text.All(letter => letter is >= ' ' and <= '~') ? password.Text
            : throw password.Location.Fault("the password is empty or has unusual characters. Use plain ASCII ones.");

    private static List<AccessKey> ReadKeys(YamlValue accessKeys)
    {
        var read = accessKeys.Items().Select(item => item.Read(keys => new AccessKey(
            keys.Required("id", "my-key").Identifier(KeyIdLength),
            ReadSecret(keys.Required("secret", "c2VjcmV0"))))).ToList();
        return read.Count <= MostKeys && read.DistinctBy(key => key.Id).Count() == read.Count
            ? read
            : throw accessKeys.Location.Fault($"a session may have {MostKeys} keys, each with its own id. Remove one.");
    }

    private static string ReadSecret(Value secret)
    {
        var text = secret.Text.Replace('+', '-').Replace('/', '_').TrimEnd('=');
        return text.Length > 0 && !text.Any(char.IsWhiteSpace) && Base64Url.IsValid(text)
            ? text
            : throw secret.Location.Fault("the secret is not Base64URL. Copy all of it: letters, digits, - and _.");
    }
}
