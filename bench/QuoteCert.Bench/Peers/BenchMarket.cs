using QuoteCert.Configuration.Instruments;

namespace QuoteCert.Bench;

/// <summary>Ten groups of options with one reference price, and the files that describe them to each peer.</summary>
internal sealed class BenchMarket(int options)
{
    public const int Groups = 10;
    public const int Sessions = 50;
    public const string Firm = "001";

    private const decimal Reference = 125;
    private const decimal Tick = 0.25m;

    public int Options => options;

    public int OptionsPerGroup => options / Groups;

    public static int SecurityId(int option) => 100_001 + option;

    public static long Nanos(int ticksFromReference) =>
        (long)(Reference * 1e9m) + (ticksFromReference * (long)(Tick * 1e9m));

    public static string SessionName(int session) => $"B{session:00}";

    public static string CompId(int session) => $"{SessionName(session)}{Firm}N";

    public static string QuickFixSettings(int port, string dictionary) => $"""
        [DEFAULT]
        ConnectionType=acceptor
        SocketAcceptHost=127.0.0.1
        SocketAcceptPort={port}
        SocketNodelay=Y
        StartTime=00:00:00
        EndTime=00:00:00
        BeginString=FIX.4.2
        SenderCompID=CME
        SenderSubID=G
        TargetSubID=BENCH
        TargetLocationID=US,IL
        UseDataDictionary=Y
        DataDictionary={dictionary}
        PersistMessages=N
        ResetOnDisconnect=Y
        {EachSession(Lab.Sessions, session => $"[SESSION]\nTargetCompID={CompId(session)}")}

        """;

    /// <summary>Every protection counts every fill, against a threshold that the load does not reach.</summary>
    public static string VenueSettings(string instruments) => $$"""
        instruments: {{instruments}}
        sessions:
        {{EachSession(Sessions, session => $$"""
          {{SessionName(session)}}:
            firm: "{{Firm}}"
            password: {{BuiltInMarket.Password}}
            keys: [{ id: {{BuiltInMarket.Keys[0].Id}}, secret: {{BuiltInMarket.Keys[0].Secret}} }]
            quotes: all
            protections:
              all: { newQuoteFill: 1000000, execution: 1000000, tradedQuantity: 100000000, buySell: 100000000,
                delta: 100000000, vega: 100000000, fillPercent: 100000000 }
        """)}}
        """;

    public string GroupOf(int option) => $"G{(char)('A' + (option / OptionsPerGroup))}";

    public string Description(int option) => $"{GroupOf(option)}Z9 {"CP"[option % 2]}{Strike(option)}";

    public IEnumerable<string> InstrumentCsv() => Enumerable.Range(0, options)
        .Select(option => $"{SecurityId(option)},{Description(option)},{GroupOf(option)},interest-rate,"
            + $"{"CP"[option % 2]},{Strike(option)},{Tick},{Reference},{50 * Tick},"
            + $"{(option % 2 == 0 ? 0.5 : -0.5)},0.2")
        .Prepend("securityId,description,group,product,putCall,strike,tick,referencePrice,band,delta,vega");

    private static string EachSession(int sessions, Func<int, string> text) =>
        string.Join('\n', Enumerable.Range(0, sessions).Select(text));

    private int Strike(int option) => 9_000 + (option % OptionsPerGroup / 2);
}
