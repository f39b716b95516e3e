using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using QuoteCert.Fix.Definitions;

namespace QuoteCert.Bench;

/// <summary>Starts the peers, with their files in a scratch folder.</summary>
/// <param name="built">The folder of the C and C++ peers.</param>
internal sealed class Lab(string built, int rounds) : IDisposable
{
    public const int Sessions = 4;

    private const int WarmUpRounds = 2;
    private const string Listening = "listening";

    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("quotecert-bench-");
    private int _files;

    public int Rounds => rounds;

    /// <summary>Measures each in turn, round after round, so that a drift of the machine falls on all alike.</summary>
    /// <param name="measure">Is told whether the round counts, or only warms up.</param>
    public void Interleave<T>(IReadOnlyList<T> subjects, Action<T, bool> measure)
    {
        for (var round = -WarmUpRounds; round < rounds; round++)
        {
            foreach (var subject in subjects)
            {
                measure(subject, round >= 0);
            }
        }
    }

    public Peer Echo(BenchMarket market) =>
        Rival("C echo", market, port => new Child(Listening, Path.Combine(built, "echo"), $"{port}"));

    public Peer QuickFixCpp(BenchMarket market) => Rival(
        "QuickFIX C++", market, port => new Child(Listening, Path.Combine(built, "quickfix"), QuickFixFile(port)));

    public Peer QuickFixNet(BenchMarket market) => Rival(
        "QuickFIX/n",
        market,
        port => new Child(Listening, "dotnet", Beside("QuoteCert.Bench.dll"), "quickfixn", QuickFixFile(port)));

    public VenueProcess Venue(BenchMarket market, bool feeds = false)
    {
        var instruments = Write(".csv", string.Join('\n', market.InstrumentCsv()));
        var ready = NewPath(".json");
        var process = Serve(
            "--config", Write(".yaml", BenchMarket.VenueSettings(instruments)),
            "--data", NewPath(".data"),
            "--feeds", feeds ? "auto" : "off",
            "--ready-file", ready);
        return new VenueProcess(process, JsonNode.Parse(File.ReadAllText(ready))!, market);
    }

    public Child BuiltInVenue() => Serve("--data", NewPath(".data"));

    public void Dispose() => _scratch.Delete(recursive: true);

    private static Child Serve(params string[] options) =>
        new("Open http", "dotnet", [Beside("quotecert.dll"), "serve", "--ports", "auto", .. options]);

    private static Peer Rival(string name, BenchMarket market, Func<int, Child> start)
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        var port = ((IPEndPoint)probe.LocalEndpoint).Port;
        probe.Stop();
        return new Peer(name, port, market, start(port));
    }

    private static string Beside(string file) => Path.Combine(AppContext.BaseDirectory, file);

    private string QuickFixFile(int port) =>
        Write(".cfg", BenchMarket.QuickFixSettings(port, Write(".xml", QuickFixXml.From(FixDefinitions.ILink2))));

    private string NewPath(string extension) => Path.Combine(_scratch.FullName, $"{++_files}{extension}");

    private string Write(string extension, string text)
    {
        var path = NewPath(extension);
        File.WriteAllText(path, text);
        return path;
    }
}
