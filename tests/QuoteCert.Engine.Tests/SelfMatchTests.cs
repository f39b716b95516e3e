namespace QuoteCert.Engine.Tests;

public sealed class SelfMatchTests
{
    [Fact]
    public void WholeRestingQuoteGoesAndTheAggressorCarriesOn() =>
        new Script().Quote("MM1 smp=9", "CALL 5@99 5@100").Quote("MM3 smp=9", "CALL - 5@100")
            .Quote("MM2 smp=9", "CALL 2@100 -")
            .Gives(
                "MM2 accepted 1", "MM1 cancelled 1 Instrument A SelfMatch Q1",
                "trade 1 CALL", "MM2 bought 2@100 leaves 0", "MM3 sold 2@100 leaves 3")
            .Shows("CALL", "- | 3@100");

    [Theory]
    [InlineData("smp=9", "MM1 Cancelled a SelfMatch", "2@100 | -")]
    [InlineData("smp=9 yield", "TK1 Cancelled b SelfMatch", "- | 5@100")]
    public void ArrivingOrderChoosesWhichIsCancelled(string options, string cancel, string book) =>
        new Script().Order("MM1 sell CALL 5@100 id=a smp=9").Order($"TK1 buy CALL 2@100 id=b {options}")
            .Gives("TK1 Accepted b leaves 2", cancel).Shows("CALL", book);

    [Theory]
    [InlineData("smp=0", "smp=0")]
    [InlineData("smp=8", "smp=9")]
    public void OneFirmTradesWithItselfUnlessTheIdsMatch(string resting, string arriving) =>
        new Script().Quote($"MM1 {resting}", "CALL - 5@100").Order($"TK1 buy CALL 2@100 {arriving}").Filled("MM1 2");

    [Theory]
    [InlineData(MatchingAlgorithm.Fifo, "- | 8@100")]
    [InlineData(MatchingAlgorithm.ProRata, "- | 3@100")]
    public void FifoCancelsWhatWouldTradeAndOthersWhatCould(MatchingAlgorithm algorithm, string book) =>
        new Script(new() { Matching = new(algorithm) }).Quote("MM3", "CALL - 5@100").Quote("MM1 smp=9", "CALL - 5@100")
            .Order("TK1 buy CALL 2@100 smp=9").Filled("MM3 2").Shows("CALL", book);

    [Fact]
    public void WhereIdsAreRegisteredAnyOtherIsRejected() => new Script(new() { Rules = new() { SelfMatchIds = [9] } })
        .Quote("MM1 smp=8", "CALL - 5@100").Gives("MM1 accepted 0 UnregisteredSelfMatchId")
        .Order("TK1 buy CALL 2@100 id=a smp=8").Gives("TK1 Rejected a UnregisteredSelfMatchId")
        .Order("TK1 buy CALL 2@100 id=a").Gives("TK1 Accepted a leaves 2")
        .Order("TK1 buy CALL 3@100 was=a smp=8").Gives("TK1 ReplaceRejected a UnregisteredSelfMatchId leaves 2");

    [Fact]
    public void ARegisteredIdActsAcrossFirms() => new Script(new() { Rules = new() { SelfMatchIds = [9] } })
        .Quote("MM3 smp=9", "CALL - 5@100").Order("TK1 buy CALL 2@100 smp=9").Filled("").Shows("CALL", "2@100 | -");
}
