namespace QuoteCert.Architecture.Tests;

/// <summary>The rules of docs/architecture.md. The build itself checks that namespaces follow folders.</summary>
public sealed class LayerTests
{
    /// <summary>A project may use these, and whatever they may use.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Common"] = [],
        ["Engine"] = [],
        ["Fix"] = [],
        ["Sbe"] = [],
        ["Journal"] = ["Common", "Engine"],
        ["Venue"] = ["Journal"],
        ["Gateways"] = ["Venue", "Fix", "Sbe"],
        ["Configuration"] = ["Venue"],
        ["Inspection"] = ["Gateways", "Configuration"],
        ["Certification"] = ["Inspection"],
        ["Web"] = ["Certification"],
        ["ReferenceClient"] = ["Sbe"],
        ["Cli"] = ["Web", "ReferenceClient"],
    };

    [Fact]
    public void EveryProjectHasItsRule() => Assert.Equal(MayUse.Keys.Order(), Product.Projects.Order());

    [Fact]
    public void NoProjectUsesOneAboveOrBesideIt() => Assert.Empty(Upward(Product.Uses));

    [Fact]
    public void NoNamespacesFormACycle() => Assert.Empty(InCycles(Product.Uses));

    [Fact]
    public void AnUpwardUseIsFoundAndSoIsTheCycleThatItCloses()
    {
        var planted = new Use("QuoteCert.Engine.Values", "Price", "QuoteCert.Venue.Trading", "Exchange");

        Assert.Equal([planted], Upward([.. Product.Uses, planted]));
        Assert.Contains(planted, InCycles([.. Product.Uses, planted]));
    }

    [Fact]
    public void OnlyTheVenueWritesTheJournal() => Assert.Equal(
        ["Journal", "Venue"],
        Product.Uses.Where(use => use.ToType == "JournalWriter").Select(use => use.FromProject).Distinct().Order());

    [Fact]
    public void TheEngineAndTheSessionLayersHaveNoSocketThreadOrClock()
    {
        var users = Product.Uses
            .Where(use => use.ToType is "Socket" or "Thread" or "Task" or "Timer" or "TimeProvider" or "Stopwatch")
            .Select(use => use.FromProject)
            .ToHashSet();

        Assert.Contains("Venue", users);
        Assert.Empty(users.Intersect(["Engine", "Fix", "Sbe"]));
    }

    private static IEnumerable<Use> Upward(IEnumerable<Use> uses)
    {
        var below = MayUse.Keys.ToDictionary(project => project, project => Reach(project, name => MayUse[name]));
        return uses.Where(use => use is { FromProject: { } from, ToProject: { } to } && !below[from].Contains(to));
    }

    private static IEnumerable<Use> InCycles(IEnumerable<Use> uses)
    {
        var crossing = uses.Where(use => use.ToProject is not null && use.FromNamespace != use.ToNamespace).ToList();
        var used = crossing.ToLookup(use => use.FromNamespace, use => use.ToNamespace);
        var reach = used.ToDictionary(from => from.Key, from => Reach(from.Key, name => used[name]));
        return crossing.Where(use => reach.GetValueOrDefault(use.ToNamespace)?.Contains(use.FromNamespace) ?? false);
    }

    private static HashSet<string> Reach(string start, Func<string, IEnumerable<string>> next)
    {
        var reached = new HashSet<string>();
        for (var waiting = new Stack<string>([start]); waiting.TryPop(out var name);)
        {
            foreach (var further in reached.Add(name) ? next(name) : [])
            {
                waiting.Push(further);
            }
        }

        return reached;
    }
}
