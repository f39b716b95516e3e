namespace QuoteCert.Sbe.Tests;

/// <summary>Other tests trust our tables of CME's schemas, so the tables are held against the schemas here.</summary>
public sealed class SchemaTableTests
{
    [Theory]
    [InlineData("ilink3", "ilinkbinary-v5.xml")]
    [InlineData("ilink3", "ilinkbinary-v8.xml")]
    [InlineData("ilink3", "ilinkbinary-v9.xml")]
    [InlineData("mdp3", "templates_FixBinary-v13.xml")]
    public void TheTableSaysWhatTheSchemaSays(string name, string file)
    {
        var schema = new SchemaXml(file);
        var table = new SchemaTable(name, schema.Version);

        Assert.NotEmpty(schema.Messages);
        Assert.Equal(schema.Id, table.Id);
        Assert.Equal(Facts(schema.Messages), Facts(table.Messages.Values));
    }

    [Theory]
    [InlineData("message ChannelReset4 4 9", "message ChannelReset4 4 10")]
    [InlineData("0   TransactTime 60", "1   TransactTime 60")]
    [InlineData("TransactTime 60", "TransactTime 61")]
    [InlineData("TransactTime 60", "SendingTime 60")]
    [InlineData("TransactTime 60 uint64", "TransactTime 60 int64")]
    [InlineData("char[20]", "char[21]")]
    [InlineData("null=2147483647", "null=2147483646")]
    [InlineData("exponent=-9", "exponent=-7")]
    [InlineData("since=10", "since=11")]
    [InlineData("value Buy 1", "value Buy 3")]
    [InlineData("value EndOfEvent 7", "value EndOfEvent 6")]
    [InlineData("group NoMDEntries 268 2 3", "group NoMDEntries 268 2 8")]
    [InlineData("constant MDEntryType 269 J", "constant MDEntryType 269 K")]
    public void TheComparisonSeesAWrongFact(string right, string wrong)
    {
        var lines = SchemaTable.Lines("mdp3");
        var spoiled = lines.Select(line => line.Replace(right, wrong, StringComparison.Ordinal));

        Assert.NotEqual(
            Facts(new SchemaTable(lines, 13).Messages.Values), Facts(new SchemaTable(spoiled, 13).Messages.Values));
    }

    private static string[] Facts(IEnumerable<SchemaBlock> messages) =>
        [.. messages.OrderBy(message => message.Id).SelectMany(Facts)];

    private static IEnumerable<string> Facts(SchemaBlock block)
    {
        string[] facts =
        [
            $"{block.Id} length {block.Length} header {block.HeaderLength}",
            .. block.Fields.SelectMany(Facts),
            .. block.Constants.Select(constant => $"constant {constant}"),
            .. block.Data.Select(data => $"data {data}"),
            .. block.Groups.SelectMany(Facts),
        ];
        return facts.Select(fact => $"{block.Name} {fact}");
    }

    private static IEnumerable<string> Facts(SchemaField field)
    {
        string[] facts =
        [
            $"{field.Tag} at {field.Offset}+{field.Size} since {field.Since}",
            $"{string.Join(',', field.Primitives)} exponent {field.Exponent}",
            $"optional {field.IsOptional} null {Convert.ToHexString(field.Null ?? [])}",
            .. field.Values.Select(value => $"{(field.IsSet ? "bit" : "code")} {value}"),
        ];
        return facts.Select(fact => $"{field.Name} {fact}");
    }
}
