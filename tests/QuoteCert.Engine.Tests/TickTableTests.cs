namespace QuoteCert.Engine.Tests;

public sealed class TickTableTests
{
    [Theory]
    [InlineData(1, "495 500 510")]
    [InlineData(2, "4.5 5 6")]
    [InlineData(3, "9 10 12")]
    [InlineData(4, "495 500 525")]
    [InlineData(10, "295 300 325")]
    [InlineData(11, "295 300 310")]
    [InlineData(12, "4.75 5 5.5")]
    [InlineData(13, "24 25 30")]
    public void TheTickWidensBeyondTheBoundary(int code, string prices)
    {
        var table = TickTable.Variable.Single(table => table.Code == code);
        var (below, above) = (table.Step(table.Boundary, -1), table.Step(table.Boundary, 1));
        Assert.Equal(prices, $"{below} {table.Boundary} {above}");
        Assert.Equal(below, table.Step(above, -2));
        Assert.True(table.Allows(below) && table.Allows(above));
        Assert.False(table.Allows(table.Boundary + table.Small));
    }
}
