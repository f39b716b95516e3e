using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Tests;

/// <summary>The tables that say what becomes of each field that a client may send.</summary>
public sealed class FieldTableTests
{
    private static readonly FieldUse[] Uses = Enum.GetValues<FieldUse>();

    [Theory]
    [InlineData("ilink2")]
    [InlineData("fix42")]
    public void EveryInboundFieldIsInTheTableAndNoOther(string dialect)
    {
        var ours = Named(dialect);

        Assert.Equal(TagsOf(ours.Header, ours.Trailer), TagsOf(ours.HeaderUses));
        Assert.All(ours.Messages, each => Assert.Equal(each.IsReport ? [] : TagsOf(each.Body), TagsOf(each.Uses)));
    }

    [Fact]
    public void PlainFixHasEveryFieldOfQuickFixsDictionaryInItsTable()
    {
        var (ours, stock) = (FixDefinitions.Fix42, StockDefinitions.Load());

        Assert.Equal(TagsOf(stock.Header, stock.Trailer), TagsOf(ours.HeaderUses));
        Assert.All(Inbound(ours), message => Assert.Equal(
            TagsOf(stock.FindMessage(message.Type)!.Body), TagsOf(message.Uses).Except([Tag.MMProtectionReset])));
    }

    /// <summary>Only 98=0 is supported, and tag 18 is a list that is rejected whatever it holds.</summary>
    [Fact]
    public void PlainFixAllowsJustTheValuesThatQuickFixsDictionaryLists()
    {
        var (ours, stock) = (FixDefinitions.Fix42, StockDefinitions.Load());
        var tags = Inbound(ours).Select(message => message.Uses).Append(ours.HeaderUses).SelectMany(TagsOf);
        var listed = tags.Except([18, Tag.EncryptMethod]).Select(tag => stock.FindField(tag))
            .Where(field => field is { HasChoices: true, Type: not FieldType.Boolean });

        Assert.All(listed, field => Assert.Equal(ValuesOf(field!), ValuesOf(ours.FindField(field!.Tag)!)));

        static IEnumerable<string> ValuesOf(FieldDefinition field) => field.Choices.Select(c => c.Value).Order();
    }

    [Theory]
    [InlineData("ilink2")]
    [InlineData("fix42")]
    public void ThePageShowsTheTable(string dialect)
    {
        var ours = Named(dialect);
        var rows = Inbound(ours).Select(message => Row($"{message.Type}", message.Uses))
            .Prepend(Row("Header, trailer", ours.HeaderUses));
        var table = string.Join('\n', ["| 35 | Honoured | Rejected | Carried |", "|---|---|---|---|", .. rows, "\n"]);
        var page = File.ReadAllText(Path.Combine(Checkout.Root, "docs", $"{dialect}.md")).ReplaceLineEndings("\n");

        Assert.True(page.Contains(table, StringComparison.Ordinal), $"docs/{dialect}.md should have:\n{table}");

        static string Row(string name, FieldTable fields) => $"| {name} |"
            + string.Concat(Uses.Select(use => $"{string.Concat(fields[use].Select(tag => $" {tag}"))} |"));
    }

    private static FixDefinitions Named(string dialect) =>
        dialect == "ilink2" ? FixDefinitions.ILink2 : FixDefinitions.Fix42;

    private static IEnumerable<MessageDefinition> Inbound(FixDefinitions dialect) =>
        dialect.Messages.Where(message => !message.IsReport);

    private static IEnumerable<int> TagsOf(FieldTable table) => Uses.SelectMany(use => table[use]).Order();

    private static IEnumerable<int> TagsOf(params FieldLayout[] layouts) => layouts
        .SelectMany(layout => layout.Members.ToArray())
        .SelectMany(member => (member.Entry is { } entry ? TagsOf(entry) : []).Append(member.Field.Tag))
        .Order();
}
