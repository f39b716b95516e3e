using QuoteCert.Configuration.Instruments;

namespace QuoteCert.Certification.Api;

/// <summary>The tester's answers to the four questions, which decide the contracts and the mandatory tests.</summary>
public sealed record Interview
{
    public static IReadOnlyList<string> AllProducts => BuiltInMarket.Products;

    public static IReadOnlyList<string> AllProtections { get; } =
        ["new-quote-fill", "execution", "traded-quantity", "buy-sell"];

    public static IReadOnlyList<string> AllCancelLevels { get; } = ["instrument", "group", "quote-set"];

    public static IReadOnlyList<string> AllOrderEntries { get; } = ["manual", "ats", "semi-automated"];

    /// <summary>An automated system that uses every protection and cancel level.</summary>
    public static Interview Default { get; } = new()
    {
        Products = ["interest-rate"],
        Protections = AllProtections,
        CancelLevels = AllCancelLevels,
        OrderEntry = "ats",
    };

    public IReadOnlyList<string> Products { get; init => field = value ?? []; } = [];

    public IReadOnlyList<string> Protections { get; init => field = value ?? []; } = [];

    public IReadOnlyList<string> CancelLevels { get; init => field = value ?? []; } = [];

    public string OrderEntry { get; init => field = value ?? ""; } = "";

    /// <summary>The product whose contracts the tests use unless the tester selects one.</summary>
    public string PreferredProduct() => AllProducts.Take(2).FirstOrDefault(Products.Contains) ?? Products[0];

    /// <exception cref="UserException">An answer is missing, or is not one of those offered.</exception>
    public void Validate()
    {
        if (Products.Count == 0)
        {
            throw new UserException(
                $"The interview names no product. Set products to one or more of: {List(AllProducts)}.");
        }

        Check("products", Products, AllProducts);
        Check("protections", Protections, AllProtections);
        Check("cancelLevels", CancelLevels, AllCancelLevels);
        Check("orderEntry", [OrderEntry], AllOrderEntries);
    }

    private static void Check(string question, IEnumerable<string> answers, IReadOnlyList<string> offered)
    {
        foreach (var answer in answers.Where(answer => !offered.Contains(answer)))
        {
            var fault = string.IsNullOrEmpty(answer) ? "has no answer" : $"cannot be '{answer}'";
            throw new UserException($"The interview's {question} {fault}. Choose from: {List(offered)}.");
        }
    }

    private static string List(IEnumerable<string> answers) => string.Join(", ", answers);
}
