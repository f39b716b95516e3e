using QuoteCert.Sbe.ILink3;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Layouts;

namespace QuoteCert.Sbe.Tests.ILink3;

public sealed class LayoutTests
{
    private static readonly Lazy<SchemaTable> Version9 = new(() => new SchemaTable("ilink3", 9));

    public static TheoryData<int> Templates => [.. Frame.Schema.Layouts.Select(layout => (int)layout.TemplateId)];

    [Theory]
    [MemberData(nameof(Templates))]
    public void EveryFieldIsWhereAndWhatTheSchemaSays(int template) =>
        LayoutAssert.Matches(Version9.Value, Assert.IsType<MessageLayout>(Frame.Schema.Find(template)));

    [Fact]
    public void TheHeaderNamesTheSchemaAndItsVersion() =>
        Assert.Equal((Version9.Value.Id, Version9.Value.Version), (Frame.Schema.Id, Frame.Schema.Version));

    [Theory]
    [InlineData(5)]
    [InlineData(8)]
    public void AnOlderVersionsBlocksAreThePrefixesOfOurs(int version)
    {
        var schema = new SchemaTable("ilink3", version);
        foreach (var layout in Frame.Schema.Layouts)
        {
            var older = schema.Messages[layout.TemplateId];
            BlockLayout[] blocks = [layout, .. layout.Groups];
            foreach (var (theirs, ours) in older.Groups.Prepend(older).Zip(blocks))
            {
                Assert.Equal(
                    theirs.Fields.Select(field => (field.Tag, field.Offset, field.Size)),
                    ours.Fields.Where(field => field.Since <= schema.Version)
                        .Select(field => (field.Tag, field.Offset, field.Size)));
            }
        }
    }

    /// <summary>Only the venue's messages carry a UUID beside their number.</summary>
    [Fact]
    public void EveryBusinessMessageOfAClientsIsListedWithThePlaceOfItsNumber() => Assert.Equal(
        from message in Version9.Value.Messages.Values
        where message.Fields.All(field => field.Tag != Tags.Uuid)
        orderby message.Id
        select (message.Name, message.Fields.Single(field => field.Tag == Tags.SeqNum).Offset),
        ClientTemplate.All.Select(template => ($"{template.Name}{template.Id}", template.SeqNumOffset)));

    [Fact]
    public void LogonFramesEndWithEmptyCredentials()
    {
        var buffer = new byte[256];
        Assert.Equal(90, Frame.Write(buffer, new Negotiate500()).Length);
        Assert.Equal(146, Frame.Write(buffer, new Establish503()).Length);
        Assert.Equal(47, Frame.Write(buffer, new NegotiationResponse501()).Length);
    }
}
