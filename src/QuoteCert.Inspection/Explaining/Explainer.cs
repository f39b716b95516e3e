using System.Text;
using QuoteCert.Configuration.Reading;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Inspection.Explaining;

/// <summary>
/// Finds the messages in pasted text or a log, and puts each through the gateway's own checks and a private engine.
/// It touches no running venue. One thread at a time may use it.
/// </summary>
public sealed class Explainer
{
    /// <summary>The remedy for input in which nothing was found.</summary>
    public const string Wanted = "Give FIX messages that begin with 8=FIX, or whole iLink 3 frames as hex.";

    private readonly FixExplainer _fix;
    private readonly ILink3Explainer _ilink3;
    private readonly int _maxFrameBytes;

    /// <exception cref="UserException">The options name a session that the settings lack.</exception>
    public Explainer(VenueSettings settings, ExplainOptions? options = null)
    {
        var context = new ExplainContext(settings, options ?? new ExplainOptions());
        (_fix, _ilink3) = (new FixExplainer(context), new ILink3Explainer(context));
        _maxFrameBytes = settings.Limits.MaxFrameBytes;
    }

    public IEnumerable<Explanation> Explain(string text) => Explain(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    /// <summary>Reads a file, which may be gzipped.</summary>
    /// <exception cref="UserException">It cannot be read.</exception>
    public IEnumerable<Explanation> ExplainFile(string path)
    {
        using var file = TextFile.Open(path);
        using var explanations = Explain(file).GetEnumerator();
        while (TextFile.Guarded(path, explanations.MoveNext))
        {
            yield return explanations.Current with { File = path };
        }
    }

    /// <summary>Reads only as far as it is enumerated, and holds only the message in hand.</summary>
    public IEnumerable<Explanation> Explain(Stream input)
    {
        // A separator such as <SOH> makes the text several times as long as the frame.
        var longest = Math.Max(1024 * 1024, 4 * _maxFrameBytes);
        var (fix, hex) = (new FixFinder(longest), new HexFinder());
        foreach (var (number, text) in LogLines.Of(input, longest).Append((0, "")))
        {
            var messages = fix.Take(number, text, out var isFix).Concat(hex.Take(number, isFix ? "" : text));
            foreach (var found in messages.OrderBy(message => message.Line))
            {
                yield return found.IsSbe ? _ilink3.Judge(found) : _fix.Judge(found);
            }
        }
    }
}
