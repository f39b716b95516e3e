namespace QuoteCert.Certification.Api;

/// <summary>What a verdict does not cover. It is said wherever the verdict is.</summary>
internal static class Caveats
{
    public static IReadOnlyList<string> Of(IEnumerable<TestView> tests)
    {
        var tried = tests.Where(test => test.Status is Status.Complete or Status.Failed).ToList();
        return tried is [] ? [] : [.. OfState(tried), .. OfReferenceClient(tried)];
    }

    private static IEnumerable<string> OfState(List<TestView> tried)
    {
        if (tried.Find(test => test.StateError is not null) is { StateError: { } error })
        {
            return [error];
        }

        if (tried.TrueForAll(test => test is { StateGiven: true, Checked: [] }))
        {
            return ["Positions were not checked: no test got as far as comparing your system's state."];
        }

        if (tried.TrueForAll(test => test.Checked is []))
        {
            return
            [
                "Positions were not checked, nor the quotes that your system believes it has, so its books may be "
                + "wrong. To check them, give --state to certify or drill.",
            ];
        }

        return new[] { Unchecked("Positions", "positions"), Unchecked("Resting quotes", "quotes") }.OfType<string>();

        string? Unchecked(string subject, string list) =>
            !tried.Exists(test => test.Checked.Contains(list))
                ? $"{subject} were not checked: the state has no list of {list}."
                : tried.FindAll(test => test.Status == Status.Complete && !test.Checked.Contains(list)) is [_, ..] left
                    ? $"{subject} were not checked after {Ids(left)}."
                    : null;
    }

    private static IEnumerable<string> OfReferenceClient(List<TestView> tried) =>
        from test in tried
        where test.ReferenceClient is not null
        group test by test.ReferenceClient!.Fault into taken
        let which = taken.Count() == tried.Count && tried.Count > 1 ? $"all {tried.Count} tests" : Ids(taken)
        let fault = taken.Key is null ? "no fault" : $"the fault {taken.Key}"
        select $"QuoteCert's reference client took {which}, with {fault}. That says nothing of your system.";

    private static string Ids(IEnumerable<TestView> tests) => string.Join(", ", tests.Select(test => test.Id));
}
