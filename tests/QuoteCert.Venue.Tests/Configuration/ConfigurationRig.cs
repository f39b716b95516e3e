using System.Globalization;
using System.Text;
using QuoteCert.Configuration;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Venue.Tests.Configuration;

/// <summary>Loads files from a scratch folder, as a user would have left them there.</summary>
internal sealed class ConfigurationRig : IDisposable
{
    private readonly TempFolder _folder = new();

    public List<string> Notices { get; } = [];

    public string this[string name] => _folder[name];

    /// <summary>Every term of an option, on one line.</summary>
    public static string Show(Instrument o) => string.Create(
        CultureInfo.InvariantCulture,
        $"{o.SecurityId} {o} {o.Group} {o.Group.Product} {o.PutCall} {o.Strike} {o.Expiry:O} "
        + $"tick {o.Ticks.Code}/{o.Ticks.Small} ref {o.ReferencePrice} band {o.Band} max {o.MaxSize} "
        + $"{o.Delta:0.####}/{o.Vega:0.####} {o.Underlying?.SecurityId} {o.Underlying?.Symbol} {o.Underlying?.Price}")
        .TrimEnd();

    public static IEnumerable<string> Show(Market market) => market.Instruments.Select(Show)
        .Concat(market.Groups.Select(group => $"{group} {group.Matching.Algorithm} {market.IsQuotable(group)}"))
        .Concat(market.Participants.Select(p => $"{p} {p.Firm} {string.Join(',', p.QuotableGroups)}"));

    public VenueSettings Load(string yaml) => Load(Encoding.UTF8.GetBytes(yaml));

    public VenueSettings Load(byte[] yaml)
    {
        File.WriteAllBytes(this["q.yaml"], yaml);
        return VenueConfiguration.Load(this["q.yaml"], notice => Notices.Add(Local(notice)));
    }

    public Market Market(string instruments, string yaml = "instruments: i.csv") =>
        Market(Encoding.UTF8.GetBytes(instruments), yaml);

    public Market Market(byte[] instruments, string yaml = "instruments: i.csv")
    {
        File.WriteAllBytes(this["i.csv"], instruments);
        return Load(yaml).Market;
    }

    public string Complaint(Func<object> load) => Local(Assert.ThrowsAny<UserException>(load).Message);

    public void Dispose() => _folder.Dispose();

    private string Local(string text) => text.Replace(_folder.Path + Path.DirectorySeparatorChar, "");
}
