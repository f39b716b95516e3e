using System.Globalization;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace QuoteCert.Fix.Tests;

/// <summary>Runs QuickFIX's FIX 4.2 acceptance scripts against the plain FIX session, over loopback TCP.</summary>
public sealed partial class QuickFixScriptTests
{
    private const int ScriptCount = 58;

    public static TheoryData<int> Scripts => [.. Enumerable.Range(0, ScriptCount)];

    [Theory]
    [MemberData(nameof(Scripts))]
    public async Task TheSessionDoesWhatTheScriptExpects(int index)
    {
        var scripts = Directory.GetFiles(Checkout.SharedData("quickfix/fix42"), "*.def").Order().ToArray();
        Assert.Equal(ScriptCount, scripts.Length);
        using var acceptor = new EchoAcceptor(StockDefinitions.Load());
        var peers = new Dictionary<string, Peer>();
        try
        {
            foreach (var line in FixText.Show(File.ReadAllBytes(scripts[index])).ReplaceLineEndings("\n").Split('\n'))
            {
                if (Step().Match(line) is { Success: true } step)
                {
                    TestContext.Current.TestOutputHelper?.WriteLine($"{Path.GetFileName(scripts[index])}: {line}");
                    await RunAsync(step, acceptor, peers);
                }
            }
        }
        finally
        {
            peers.Values.ToList().ForEach(peer => peer.Dispose());
        }
    }

    private static async Task RunAsync(Match step, EchoAcceptor acceptor, Dictionary<string, Peer> peers)
    {
        var (name, text) = (step.Groups["peer"].Value, step.Groups["text"].Value);
        switch (step.Groups["verb"].Value, text)
        {
            case ("i", "CONNECT"):
                peers.GetValueOrDefault(name)?.Dispose();
                peers[name] = new Peer(acceptor);
                break;
            case ("i", "DISCONNECT"):
                peers[name].Dispose();
                break;
            case ("e", "DISCONNECT"):
                Assert.Null(await peers[name].ReceiveAsync());
                break;
            case ("I", _):
                peers[name].Send(FixText.Bytes(Complete(text, acceptor.Now.Utc)));
                break;
            default:
                var received = await peers[name].ReceiveAsync();
                Assert.NotNull(received);
                AssertMatches(text, FixText.Unframe(received));
                break;
        }
    }

    /// <summary>Fills in times, and adds the length and checksum where the script leaves them out.</summary>
    private static string Complete(string text, DateTime now)
    {
        text = Time().Replace(text, match => now
            .AddSeconds(match.Groups[1].Success ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : 0)
            .ToString("yyyyMMdd-HH:mm:ss", CultureInfo.InvariantCulture));
        if (!text.StartsWith("8=", StringComparison.Ordinal))
        {
            return text;
        }

        var body = text.IndexOf('|') + 1;
        var trailer = text.IndexOf("|10=", StringComparison.Ordinal) + 1;
        var length = (trailer > 0 ? trailer : text.Length) - body;
        text = text.Contains("|9=", StringComparison.Ordinal) ? text : text.Insert(body, $"9={length}|");
        return trailer > 0 ? text : FixText.WithChecksum(text);
    }

    /// <summary>Order and wording are QuickFIX's habits, and times vary. The rest is compared by value.</summary>
    private static void AssertMatches(string expected, string received)
    {
        var unexpectedText = FixText.Value(expected, 58) is null && FixText.Value(received, 35) == "5";
        Assert.Equal(
            Comparable(FixText.Without(expected.TrimEnd('|'), 8, 9, 10)),
            Comparable(unexpectedText ? FixText.Without(received, 58) : received));

        static string Comparable(string fields) =>
            string.Join('|', fields.Split('|').Select(field => Unpredictable().Replace(field, "$1=*")).Order());
    }

    [GeneratedRegex(@"^(?<verb>[iIeE])((?<peer>\d),)?(?<text>.*)$")]
    private static partial Regex Step();

    [GeneratedRegex(@"<TIME([+-]\d+)?>")]
    private static partial Regex Time();

    [GeneratedRegex(@"^(52|60|122)=\d{8}-\d\d:\d\d:\d\d(\.\d{3})?$|^(?<1>58)=.+$")]
    private static partial Regex Unpredictable();

    private sealed class Peer : IDisposable
    {
        private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

        private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        private readonly EchoAcceptor _acceptor;
        private readonly EchoAcceptor.Link _farEnd;
        private int _messagesRead;

        public Peer(EchoAcceptor acceptor)
        {
            _socket.Connect(acceptor.Address);
            (_acceptor, _farEnd) = (acceptor, acceptor.Accept());
        }

        /// <summary>A script may answer a Logout after which the venue has already closed.</summary>
        public void Send(byte[] bytes)
        {
            if (!_farEnd.IsClosed)
            {
                _farEnd.Read(_socket.Send(bytes));
            }
        }

        /// <summary>Time passes only while the script waits, and for no longer than QuickFIX's runner allows.</summary>
        public async Task<byte[]?> ReceiveAsync()
        {
            var deadline = _acceptor.Now.Utc.AddSeconds(10);
            while (_farEnd.MessagesWritten == _messagesRead && !_farEnd.IsClosed)
            {
                Assert.True(_acceptor.Now.Utc < deadline, "The venue neither sent a message nor disconnected.");
                _acceptor.Advance(Tick);
            }

            _messagesRead++;
            await using var stream = new NetworkStream(_socket);
            return await FixText.ReadAsync(stream, TestContext.Current.CancellationToken);
        }

        public void Dispose() => _socket.Dispose();
    }
}
