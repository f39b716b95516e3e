using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>Damages sound messages. The same seed gives the same damage.</summary>
internal sealed class FixMutator(Protocol protocol, int seed)
{
    private static readonly string[] Values =
    [
        "", "0", "1", "2", "3", "4", "-1", "-0", "00", "100", ".", "-", "0.5", "24.25", "999999999", "1000000000",
        "2147483648", "9223372036854775807", "-9223372036854775808", "1e9", "Y", "N", "A", "=", " ", "\0", "\u00ff",
        "IA", "IAZ9", "[N/A]", Call, Put, OtherCall, Forbidden, "00010101-00:00:00", "99991231-23:59:60.999",
        new('9', 39), new('x', 40), new('7', 300),
    ];

    private static readonly int[] Tags =
    [
        -299, 0, 1, 7, 8, 9, 10, 11, 16, 34, 35, 36, 37, 38, 41, 43, 44, 48, 50, 54, 55, 57, 59, 95, 96, 107, 117, 122,
        123, 131, 132, 133, 134, 135, 141, 146, 201, 202, 293, 295, 296, 298, 299, 301, 302, 311, 554, 1402, 7928, 9773,
    ];

    private readonly Random _random = new(seed);
    private readonly string[] _sound = Sound(protocol);

    /// <summary>At least one of every message that the protocol takes.</summary>
    public static string[] Sound(Protocol protocol)
    {
        var cancel = protocol == Protocol.ILink2 ? ILinkCancel : "35=Z|117=C1";
        var replace = Order(protocol).With("35=D|11=O1", "35=G|11=O2|41=O1|37=1");
        string[] own = protocol == Protocol.ILink2
            ? [FixPeer.PasswordLogon, $"{cancel}|298=100|295=1|55=IA|302=S1|134=0"]
            : [FixPeer.PlainLogon, $"35=a|117=S|55={Call}", "35=a|55=IA", $"{cancel}|298=2|295=1|55=IA|167=OPT"];
        return
        [
            .. own,
            MassQuote(protocol, CallEntry),
            MassQuote(protocol, CallEntry, PutEntry, OtherEntry),
            $"{QuoteHead(protocol)}|296=2|{SetHead(protocol, 1)}|295=1|{CallEntry}"
                + $"|{SetHead(protocol, 1, "S2")}|295=1|{PutEntry}",
            $"{cancel}|298=1|295=2|55=IA|107={Call}|55=IA|107={Put}",
            $"{cancel}|298=3|295=1|55=IA",
            $"{cancel}|298=4|295=1|55=[N/A]",
            Order(protocol),
            Order(protocol).With("44=24", "44=26|59=3"),
            replace,
            FixText.Without(replace.With("35=G", "35=F"), 21, 38, 40, 44),
            $"35=R|131=R1|146=1|55=IA|107={Call}|54=1|38=5",
            "35=0", "35=1|112=T", "35=2|7=1|16=0", "35=3|45=1", "35=4|123=Y|36=9", "35=5", "35=j|372=b|380=0",
        ];
    }

    public string Pick() => Any(_sound);

    /// <summary>Most frames get a true length and checksum, so that the damage goes deeper than the framer.</summary>
    public byte[] Damage(string message)
    {
        var fields = message.Split('|').ToList();
        for (var changes = _random.Next(3); changes > 0; changes--)
        {
            Change(fields);
        }

        var frame = FixText.Frame(string.Join('|', fields));
        var at = _random.Next(frame.Length);
        return _random.Next(40) switch
        {
            0 => frame[..at],
            1 => frame[at..],
            2 => [.. frame[..at], (byte)_random.Next(256), .. frame[(at + 1)..]],
            _ => frame,
        };
    }

    private void Change(List<string> fields)
    {
        // The later of two places, since the header would otherwise take most of the damage.
        var at = Math.Max(_random.Next(fields.Count), _random.Next(fields.Count));
        var field = fields[at];
        switch (_random.Next(8))
        {
            case 0:
                fields.RemoveAt(at);
                break;
            case 1:
                fields.Insert(at, fields[_random.Next(fields.Count)]);
                break;
            case 2:
                fields.RemoveAt(at);
                fields.Insert(_random.Next(fields.Count), field);
                break;
            case 3:
                fields.Insert(at, $"{Any(Tags)}={Any(Values)}");
                break;
            case 4:
                fields[at] = field.Insert(_random.Next(field.Length), $"{(char)_random.Next(256)}");
                break;
            default:
                fields[at] = $"{field.Split('=')[0]}={Any(Values)}";
                break;
        }
    }

    private T Any<T>(T[] choices) => choices[_random.Next(choices.Length)];
}
