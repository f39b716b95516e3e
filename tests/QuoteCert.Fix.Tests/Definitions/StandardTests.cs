using QuoteCert.Fix.Definitions;
using QuoteCert.Fix.Wire;

namespace QuoteCert.Fix.Tests;

/// <summary>Our definitions of plain FIX 4.2 against QuickFIX's, which we did not write.</summary>
public sealed class StandardTests
{
    [Theory]
    [InlineData("012345AiZaRDFG", true)]
    [InlineData("b89j", false)]
    public void EachMessageHasTheStandardsFieldsInTheStandardsGroups(string types, bool readByVenue)
    {
        var stock = StockDefinitions.Load();
        foreach (var type in types)
        {
            var ours = Paths(FixDefinitions.Fix42.FindMessage(type)!.Body).Except(["9773"]).ToList();
            var theirs = Paths(stock.FindMessage(type)!.Body).ToList();

            Assert.Empty(ours.Except(theirs));
            Assert.Empty(readByVenue ? theirs.Except(ours) : []);
        }
    }

    [Fact]
    public void TheHeaderAndTrailerAreTheStandards()
    {
        var (ours, stock) = (FixDefinitions.Fix42, StockDefinitions.Load());

        Assert.Equal(Paths(stock.Header).Order(), Paths(ours.Header).Order());
        Assert.Equal(Paths(stock.Trailer), Paths(ours.Trailer));
    }

    [Fact]
    public void EveryTagConstantIsNamedAsInTheDefinitions() => Assert.All(
        typeof(Tag).GetFields(),
        tag => Assert.Equal(tag.Name, FixDefinitions.ILink2.FindField((int)tag.GetRawConstantValue()!)?.Name));

    /// <summary>Each tag, under the groups that hold it.</summary>
    private static IEnumerable<string> Paths(FieldLayout layout) => layout.Members.ToArray().SelectMany(member =>
        member.Entry is not { } entry
            ? [$"{member.Field.Tag}"]
            : Paths(entry).Select(path => $"{member.Field.Tag} opened by {entry.Members[0].Field.Tag}: {path}"));
}
