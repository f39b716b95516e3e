using System.Text;
using QuoteCert.Configuration.Reading;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Inspection.Finding;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Inspection.Explaining;

/// <summary>
/// Finds the messages in a paste, a log or a capture, and puts each through the gateway's own checks and a private
/// engine. It touches no running venue. One thread at a time may use it.
/// </summary>
public sealed class Explainer
{
    /// <summary>The remedy for input in which nothing was found.</summary>
    public const string Wanted =
        "Give FIX messages that begin with 8=FIX, whole iLink 3 frames or MDP packets as hex, or a capture file.";

    private const string NotJudged = "The capture lacks the end of this message, so it is not judged.";

    private readonly FixExplainer _fix;
    private readonly ILink3Explainer _ilink3;
    private readonly InputReader _reader;

    /// <exception cref="UserException">The options name a session that the settings lack.</exception>
    public Explainer(VenueSettings settings, ExplainOptions? options = null)
    {
        var context = new ExplainContext(settings, options ?? new ExplainOptions());
        (_fix, _ilink3) = (new FixExplainer(context), new ILink3Explainer(context));

        // A separator such as <SOH> makes the text several times as long as the frame.
        _reader = new InputReader(Math.Max(1024 * 1024, 4 * settings.Limits.MaxFrameBytes), context.Options.Notify);
    }

    public IEnumerable<Explanation> Explain(string text) => Explain(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    /// <exception cref="UserException">It cannot be read.</exception>
    public IEnumerable<Explanation> ExplainFile(string path)
    {
        using var file = TextFile.Open(path);
        using var explanations = Explain(file, path).GetEnumerator();
        while (TextFile.Guarded(path, explanations.MoveNext))
        {
            yield return explanations.Current;
        }
    }

    /// <summary>Reads only as far as it is enumerated, and holds only what is not yet a whole message.</summary>
    /// <exception cref="UserException">It is damaged, or packed in a way that is not read.</exception>
    public IEnumerable<Explanation> Explain(Stream input, string? name = null)
    {
        foreach (var found in _reader.Read(input, name))
        {
            var explanation = Judge(found);
            yield return explanation;
            if (FixExplainer.WrappedIn(found, explanation) is { } wrapped)
            {
                yield return Judge(wrapped);
            }
        }
    }

    private static Explanation JudgeMdp(FoundMessage found)
    {
        var decoded = MdpDecoder.Decode(found.Bytes, found.MdpPacket, out var damage);
        return ExplainContext.Begin(found, WireFormat.Mdp3, Sender.Venue, decoded) with
        {
            Faults = damage is null ? [] : [new(damage)],
            Notes = decoded.Name == "Unknown"
                ? [$"Version {TemplateTable.Mdp3.Version} of CME's schema has no template {decoded.Type}."]
                : [],
        };
    }

    private Explanation Judge(FoundMessage found)
    {
        var judged = found.Framing switch
        {
            Framing.Fix => _fix.Judge(found),
            Framing.ILink3 => _ilink3.Judge(found),
            _ => JudgeMdp(found),
        };
        judged = found.IsIncomplete ? judged with { Incomplete = true, Faults = [], Notes = [NotJudged] } : judged;
        return judged with
        {
            Faults = found.Fault is null ? judged.Faults : [new(found.Fault), .. judged.Faults],
            Notes = found.Note is null ? judged.Notes : [found.Note, .. judged.Notes],
        };
    }
}
