namespace QuoteCert.Configuration.Reading;

/// <summary>Matches the names that people type, and suggests what a mistyped one meant.</summary>
public static class NameSuggestions
{
    private const int LongestShown = 60;
    private const int MostListed = 24;

    /// <summary>
    /// What is left of a name without case, spaces and punctuation: <c>Put/Call</c> is <c>putCall</c>.
    /// </summary>
    public static string Fold(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    public static bool Same(string left, string right) => left == right || Fold(left) == Fold(right);

    /// <summary>The sentences that end a complaint about <paramref name="typed"/>.</summary>
    public static string Advice(string typed, IEnumerable<string> known)
    {
        var names = known.ToList();
        var list = string.Join(", ", names.Take(MostListed)) + (names.Count > MostListed ? " and others" : "");
        return Nearest(typed, names) is { } meant ? $"Did you mean '{meant}'?"
            : names.Count > 0 ? $"Choose from: {list}."
            : "There are none to choose from.";
    }

    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var folded = Fold(typed);
        return folded.Length is 0 or > LongestShown ? null : known
            .Select(name => (Name: name, Folded: Fold(name)))
            .Select(name => (name.Name, name.Folded, Edits: Edits(folded, name.Folded)))
            .Where(name => name.Edits <= (folded.Length + 1) / 4 || (folded.Length > 3 && name.Folded.Contains(folded)))
            .OrderBy(name => name.Edits)
            .Select(name => name.Name)
            .FirstOrDefault();
    }

    /// <summary>The user's text in quotes, cut short and with nothing in it that a terminal would obey.</summary>
    public static string Quote(string text)
    {
        var shown = string.Concat(text.Take(LongestShown).Select(letter => char.IsControl(letter) ? '?' : letter));
        return text.Length > LongestShown ? $"'{shown}...'" : $"'{shown}'";
    }

    // Insertions, deletions, substitutions and swaps of neighbours.
    private static int Edits(string from, string to)
    {
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                    cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
