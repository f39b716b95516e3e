using QuoteCert.Sbe.ILink3;
using static QuoteCert.Venue.Tests.ILink3.Frames;

namespace QuoteCert.Venue.Tests.ILink3;

/// <summary>Holds the table of docs/ilink3-fields.md against CME's schema, and the venue against the table.</summary>
public sealed class FieldTableTests : ILink3Rig
{
    private static readonly (int Template, string Field, string Use)[] Table =
    [
        .. from line in File.ReadLines(Path.Combine(Checkout.Root, "docs", "ilink3-fields.md"))
           where line.StartsWith("| 5", StringComparison.Ordinal)
           let cells = line.Split('|', StringSplitOptions.TrimEntries)
           from template in cells[1].Split(' ')
           from name in cells[2].Split(", ")
           select (int.Parse(template, provider: null), name, cells[3]),
    ];

    private static readonly Dictionary<int, string> Samples = new()
    {
        [514] = Order,
        [515] = Replace,
        [516] = Cancel,
        [517] = CallQuote,
        [518] = $"{Define}|NoTrdRegPublications",
        [528] = $"{CancelHead}|QuoteCancelType=3|{Entry}|SecurityGroup=IA|SecurityID=10001",
        [543] = QuoteRequest,
    };

    private int _definitions = 100;

    public static TheoryData<int> Business =>
        [.. ClientTemplate.All.Select(each => each.Id).Where(id => Frame.Schema.Find(id) is not null)];

    [Fact]
    public void EveryFieldOfEveryAcceptedTemplateIsListedOnce()
    {
        int[] accepted = [500, 503, 506, 507, 508, .. Business.Select(row => row.Data)];
        var fields =
            from template in accepted
            let message = SbeText.Schema().Messages[template]
            from name in FieldsOf(template).Select(field => field.Name)
                .Concat(message.Groups.Select(each => each.Name))
                .Concat(message.Data.Select(data => data.Name))
            select $"{template} {name}";

        Assert.Equal(fields.Order(), Table.Select(row => $"{row.Template} {row.Field}").Order());
        Assert.All(Table, row => Assert.Matches("^(Honoured|Rejected|Repeated|Logged)$", row.Use));
    }

    [Theory]
    [MemberData(nameof(Business))]
    public async Task AValueThatTheSchemaDoesNotListIsRejected(int template)
    {
        var peer = await RegisteredAsync();
        foreach (var field in FieldsOf(template).Where(field => field.Values.Count > 0))
        {
            string[] values = field.Primitive == "char" ? ["z"] : field.IsSet ? ["8", "128"] : ["5", "200"];
            foreach (var value in field is { IsOptional: false, Primitive: "uint8" } ? [.. values, "255"] : values)
            {
                (await AnswerAsync(peer, template, field, value))
                    .Is($"521|BusinessRejectReason=115|RefTagID={field.Tag}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Business))]
    public async Task AListedValueIsRejectedOrComesBackAsItWasSent(int template)
    {
        var peer = await RegisteredAsync();
        foreach (var field in FieldsOf(template))
        {
            foreach (var value in field.IsSet ? ["1", "2", "4"] : field.Codes)
            {
                var answer = await AnswerAsync(peer, template, field, value);
                if (answer.Template != 521 && answer.Values.Has(field.Name))
                {
                    Assert.Equal($"{field.Name}={value}", $"{field.Name}={answer[field.Name]}");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Business))]
    public async Task AFieldThatIsNotHonouredDoesWhatTheTableSays(int template)
    {
        var peer = await RegisteredAsync();
        foreach (var (field, use) in FieldsOf(template).Join(
            Table.Where(row => row.Template == template && row.Use != "Honoured"),
            field => field.Name,
            row => row.Field,
            (field, row) => (field, row.Use)))
        {
            var value = field.Codes.Count > 0 ? field.Codes[^1] : field.Primitive == "char" ? "AB" : "2";
            var answer = await AnswerAsync(peer, template, field, value);

            var isRejected = answer.Template is 521 or 523 or 535 or 536;
            Assert.True(isRejected == (use == "Rejected"), $"{field.Name} is '{use}', but drew {answer}");
            if (use != "Logged")
            {
                Assert.Contains(isRejected ? $"({field.Tag})" : $"|{field.Name}={value}|", $"{answer}|");
            }
        }
    }

    [Theory]
    [InlineData("KeepAliveIntervalLapsed=2")]
    [InlineData("FaultToleranceIndicator=2")]
    public async Task ASequenceWithAnUnlistedValueEndsTheSession(string field) =>
        await (await EstablishAsync()).EndWithAsync($"506|{field}").Are("507|ErrorCodes=23|Reason~is 2: send 0 or 1");

    private static IEnumerable<SchemaField> FieldsOf(int template)
    {
        var message = SbeText.Schema().Messages[template];
        return message.Groups.Prepend(message).SelectMany(block => block.Fields);
    }

    /// <summary>The first answer to a sound message with one field changed. It leaves no order behind.</summary>
    private async Task<Reply> AnswerAsync(ILink3Peer peer, int template, SchemaField field, string value)
    {
        var change = $"|{field.Name}={value}";
        var sample = Samples[template] + (template == 518 ? $"|PartyDetailsListReqID={++_definitions}" : "");
        await peer.ExchangeAsync(template is 515 or 516 ? [Order] : Array.Empty<string>());
        var answers = await peer.ExchangeAsync(
            field.Name == "PartyDetailRole" ? sample.Replace("Role=24", $"Role={value}") : sample + change);
        await OperateAsync(new ClearBooks(FirstGroup));
        await peer.DrainAsync();
        return answers[0];
    }
}
