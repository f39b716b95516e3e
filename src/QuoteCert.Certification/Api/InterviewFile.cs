using QuoteCert.Configuration.Reading;

namespace QuoteCert.Certification.Api;

/// <summary>Reads an interview from YAML or JSON.</summary>
public static class InterviewFile
{
    /// <exception cref="UserException">The file is missing, or an answer is not one of those offered.</exception>
    public static Interview Load(string path) => YamlFile.Read(path, "the interview", file => file.Read(Answers));

    private static Interview Answers(YamlKeys keys)
    {
        var (protections, cancelLevels) = (keys["protections"], keys["cancelLevels"]);
        var products = keys.Required("products", "[interest-rate]");
        return new Interview
        {
            Products = Answers(products, Interview.AllProducts) is [_, ..] some ? some : throw products.Location.Fault(
                $"products is empty. Choose from: {string.Join(", ", Interview.AllProducts)}."),
            Protections = Answers(protections, Interview.AllProtections),
            CancelLevels = Answers(cancelLevels, Interview.AllCancelLevels),
            OrderEntry = keys.Required("orderEntry", "ats").OneOf(Interview.AllOrderEntries),
        };
    }

    private static List<string> Answers(YamlValue? given, IReadOnlyList<string> offered) => given?.Items() switch
    {
        null => [],
        [var only] when only.Is("none") => [],
        [var only] when only.Is("all") => [.. offered],
        var answers => [.. answers.Select(answer => answer.OneOf(offered)).Distinct()],
    };
}
