using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Fix;
using QuoteCert.Venue.Settings;
using static QuoteCert.Venue.Tests.Fix.FixMarket;
using static QuoteCert.Venue.Tests.Fix.Samples;

namespace QuoteCert.Venue.Tests.Fix;

/// <summary>Holds the venue to its field table, by trying each field of each application message in turn.</summary>
public abstract class FieldUseTests(Protocol protocol) : FixRig(protocol)
{
    private const string RestingId = "37=RESTING";

    private SessionLog _log = null!;
    private FixPeer _peer = null!;

    private FixDefinitions Definitions => FixProtocol.Of(Protocol).Definitions;

    /// <summary>Sound messages of every type, to be sent while a quote and the order O1 rest.</summary>
    protected abstract IEnumerable<string> Messages { get; }

    [Fact]
    public async Task EachFieldDoesWhatTheTableSays()
    {
        Settings = Settings with { ILink2 = new ILink2Rules { FullReports = true } };
        (_log, _peer) = (await WatchAsync(), await LogOnAsync());
        var wrong = new List<string>();
        foreach (var message in Definitions.Messages.Where(each => !each.IsReport && !MsgType.EndsAtSession(each.Type)))
        {
            var samples = Messages.Where(sample => sample[3] == message.Type).ToList();
            Assert.NotEmpty(samples);
            foreach (var use in Enum.GetValues<FieldUse>())
            {
                foreach (var field in message.Uses[use].Select(tag => Definitions.FindField(tag)!))
                {
                    var found = await UseOfAsync(field, message.Body, samples, countsCommand: use == FieldUse.Honoured);
                    wrong.AddRange(found == use ? [] : [$"{field} in {message} is {found}, not {use}"]);
                }
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    protected string Change(char type) => Samples.Change(Protocol, type, RestingId);

    private static IEnumerable<string> ValuesFor(FieldDefinition field) => field.Type switch
    {
        _ when field.HasChoices => field.Choices.Select(choice => choice.Value).Take(3),
        FieldType.Qty => ["7", "0"],
        FieldType.Boolean => ["Y"],
        FieldType.UtcTimestamp => ["20200101-00:00:00"],
        FieldType.LocalMktDate => ["20200101"],
        FieldType.MonthYear => ["202001"],
        FieldType.Length or FieldType.NumInGroup => ["1"],
        _ => ["7"],
    };

    /// <summary>Lays fields out as the definitions have them. A group has one entry, and data has its length.</summary>
    private static IEnumerable<string> Lay(FieldLayout layout, Dictionary<int, string> values)
    {
        foreach (var (field, _, entry) in layout.Members.ToArray())
        {
            var inner = entry is null ? [] : Lay(entry, values).ToList();
            if (entry?.Members[0].Field.Tag is { } opening && (inner.Count > 0 || values.ContainsKey(field.Tag)))
            {
                string[] first = values.ContainsKey(opening) ? [] : [$"{opening}=7"];
                yield return string.Join('|', [$"{field.Tag}=1", .. first, .. inner]);
            }
            else if (values.TryGetValue(field.Tag, out var value))
            {
                yield return field.Type == FieldType.Data ? $"{field.Tag - 1}=1|{field.Tag}=7" : $"{field.Tag}={value}";
            }
        }
    }

    /// <param name="countsCommand">Whether a change in what the engine is given counts as an effect.</param>
    private async Task<FieldUse> UseOfAsync(
        FieldDefinition field, FieldLayout body, List<string> samples, bool countsCommand)
    {
        foreach (var sample in samples)
        {
            var usual = await OutcomeAsync(sample, countsCommand);
            Assert.DoesNotMatch(@"35=[39j]\b|39=8|297=5|368=", usual);
            var values = sample.Split('|').Skip(1).Select(each => each.Split('=', 2))
                .ToDictionary(pair => int.Parse(pair[0], provider: null), pair => pair[1]);

            // The count of a group that is there already can only be right or wrong.
            if (field.Type == FieldType.NumInGroup && values.ContainsKey(field.Tag))
            {
                var miscounted = await OutcomeAsync(sample.With($"|{field.Tag}=1", $"|{field.Tag}=2"), countsCommand);
                return miscounted == usual ? FieldUse.Carried : FieldUse.Honoured;
            }

            foreach (var value in ValuesFor(field))
            {
                values[field.Tag] = value;
                var outcome = await OutcomeAsync(string.Join('|', [sample[..4], .. Lay(body, values)]), countsCommand);
                if (outcome != usual)
                {
                    var isRejected = outcome.Contains("is not supported. Leave it out.", StringComparison.Ordinal);
                    return isRejected ? FieldUse.Rejected : FieldUse.Honoured;
                }
            }
        }

        return FieldUse.Carried;
    }

    /// <summary>The answers and the book, from the same starting point each time.</summary>
    private async Task<string> OutcomeAsync(string message, bool withCommand)
    {
        await OperateAsync(new ClearBooks(FirstGroup));
        await _peer.SendAsync(Quote($"299=E1|107={Call}|132=23|134=5|133=27|135=5"));
        var resting = (await _peer.ExchangeAsync(Order(Protocol)))[^1].Only(37);
        var replies = await _peer.ExchangeAsync(message.Replace(RestingId, resting, StringComparison.Ordinal));
        var command = withCommand ? _log.Commands.Last() switch
        {
            MassQuote quote => $"{quote}{string.Concat(quote.Entries)}",
            OrderChange change => $"{change with { OrderId = 0 }}",
            var other => $"{other}",
        } : "";
        var answers = replies.Select(reply => FixText.Without(reply, 17, 37, 45, 9770));
        return string.Join('\n', [.. answers, await BookAsync(Call), command]);
    }
}

public sealed class ILink2FieldUseTests() : FieldUseTests(Protocol.ILink2)
{
    protected override IEnumerable<string> Messages =>
    [
        Quote(CallEntry),
        $"{ILinkCancel}|298=1|295=1|55=IA|107={Call}",
        $"{ILinkCancel}|298=100|295=1|55=IA|302=S1",
        $"35=R|131=R1|146=1|55=IA|107={Call}",
        ILinkOrder.With("O1", "O2"),
        Change('F'),
        Change('G'),
    ];
}

public sealed class PlainFieldUseTests() : FieldUseTests(Protocol.Fix42)
{
    protected override IEnumerable<string> Messages =>
    [
        $"{Quote($"299=E1|107={Call}|132=24|133=26")}|293=10|294=10",
        $"35=Z|117=C1|298=1|295=1|55={Call}",
        $"35=a|55={Call}",
        $"35=R|131=R1|146=1|55={Call}",
        PlainOrder.With("O1", "O2"),
        Change('F'),
        Change('G'),
    ];
}
