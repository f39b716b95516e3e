using static System.FormattableString;

namespace QuoteCert.Configuration.Reading;

/// <summary>
/// Text from a user's file that knows where it came from, so that every error about it names the file, the line,
/// the value and the remedy.
/// </summary>
/// <param name="name">The key or column that it was given for.</param>
public class Value(SourceLocation place, string name, string text, Notation notation)
{
    private const int FirstYear = 1970, LastYear = 2099;

    public SourceLocation Location { get; } = place;

    public string Name { get; } = name;

    public virtual string Text { get; } = text;

    public UserException Fault(string remedy) =>
        Location.Fault($"{Name} cannot be {NameSuggestions.Quote(Text)}. {remedy}");

    /// <summary>Whether it is a keyword, such as <c>all</c>, in place of an ordinary value.</summary>
    public virtual bool Is(string word) => Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Runs a check that knows nothing of files, and adds the file and line to its error.</summary>
    public T Checked<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UserException e) when (e is not ConfigurationException)
        {
            throw Location.Fault(e.Message, e);
        }
    }

    /// <summary>A name that goes on the wire.</summary>
    public string Identifier(int maxLength) =>
        Text.Length > 0 && Text.Length <= maxLength && Text.All(letter => letter is >= ' ' and <= '~')
            ? Text
            : throw Fault($"Give 1 to {maxLength} plain ASCII characters.");

    public bool Flag() => NameSuggestions.Fold(Text) switch
    {
        "true" or "t" or "yes" or "y" or "on" or "1" => true,
        "false" or "f" or "no" or "n" or "off" or "0" => false,
        _ => Rejected(Fault("Give true or false."), true),
    };

    /// <summary>One of the user's own names, in which punctuation counts and case does not.</summary>
    public string NameIn(IEnumerable<string> names) =>
        names.FirstOrDefault(Is) ?? throw Fault(NameSuggestions.Advice(Text, names));

    public string OneOf(IEnumerable<string> names) =>
        names.FirstOrDefault(Is)
        ?? names.FirstOrDefault(name => NameSuggestions.Same(name, Text))
        ?? Rejected(Fault(NameSuggestions.Advice(Text, names)), names.First());

    public T OneOf<T>(IReadOnlyDictionary<string, T> choices) => choices[OneOf(choices.Keys)];

    public int Whole(int least, int most = int.MaxValue) => (int)Whole((long)least, most);

    public long Whole(long least, long most) => WholeOf(Text, least, most);

    /// <summary>A whole percentage, with or without its sign.</summary>
    public int Percent(int least, int most = int.MaxValue) => (int)WholeOf(Text.TrimEnd('%', ' '), least, most);

    public decimal Decimal(decimal least, decimal most) => Within(Number(Text, isWhole: false), least, most);

    /// <summary>A number that may be shown as a percentage: 55% is 0.55.</summary>
    public decimal Ratio(decimal least, decimal most) => Text.EndsWith('%')
        ? Within(Number(Text.TrimEnd('%', ' '), isWhole: false) / 100, least, most)
        : Decimal(least, most);

    /// <remarks>
    /// Spreadsheets show binary fractions such as 0.30000000000000004, which are not meant as more digits.
    /// </remarks>
    public Price Price(Price least)
    {
        var number = Fractions.LacksDenominator(Text) ? InParts() : Number(Text, isWhole: false);
        var rounded = decimal.Round(Within(number, least.ToDecimal(), Engine.Values.Price.Max.ToDecimal()), 11);
        return Engine.Values.Price.TryFrom(rounded, out var price)
            ? price
            : Rejected(Fault("Give at most nine decimal places."), least);
    }

    public DateOnly Date()
    {
        var date = Dates.Readings(Text) switch
        {
            ({ } dayFirst, { } monthFirst) when dayFirst != monthFirst => notation.DateOrder.Value switch
            {
                DateOrder.DayFirst => dayFirst,
                DateOrder.MonthFirst => monthFirst,
                _ => throw Ambiguous([$"{dayFirst:O}", $"{monthFirst:O}"], "dateOrder to day-first or month-first"),
            },
            var (dayFirst, monthFirst) => dayFirst ?? monthFirst ?? throw Fault(
                "Give a date, such as 2027-03-19."
                + (Text.Length == 5 && Text.All(char.IsDigit) ? " In a spreadsheet, format the column as dates." : "")),
        };

        // Databases put 1900-01-01 or 9999-12-31 for no date, and the wire can carry neither.
        return date.Year is >= FirstYear and <= LastYear
            ? date
            : throw Fault($"Give a date from {FirstYear} to {LastYear}, or none.");
    }

    /// <summary>Throws the error, unless the file gathers its errors and reads on with a stand-in.</summary>
    protected virtual T Rejected<T>(UserException error, T standIn) => throw error;

    /// <summary>The decimal mark, asked for only if it decides what the number is.</summary>
    protected virtual char? DecimalMark(bool isWhole) => notation.DecimalMark.Value;

    private long WholeOf(string text, long least, long most)
    {
        // Excel shortens a long number to 1.23457E+08, and the rest of its digits are gone.
        var number = text.Contains('E', StringComparison.OrdinalIgnoreCase) ? null : Number(text, isWhole: true);
        return number is { } whole && decimal.IsInteger(whole) && whole >= least && whole <= most
            ? (long)whole
            : Rejected(Fault($"Give a whole number from {least:N0} to {most:N0}, with all of its digits."), least);
    }

    private decimal Within(decimal? number, decimal least, decimal most) => number >= least && number <= most
        ? number.Value
        : Rejected(Fault(Invariant($"Give a number from {least:#,0.#########} to {most:N0}.")), least);

    private decimal? Number(string text, bool isWhole) => Numerals.Readings(text) switch
    {
        ({ } withPoint, { } withComma) when withPoint != withComma => DecimalMark(isWhole) switch
        {
            '.' => withPoint,
            ',' => withComma,
            _ => throw Ambiguous([Show(withPoint), Show(withComma)], "decimalMark to point or comma"),
        },
        var (withPoint, withComma) => withPoint ?? withComma,
    };

    // Treasury futures and strikes are in 32nds and their options in 64ths, so not even the product settles it.
    private decimal? InParts()
    {
        var thousands = Numerals.Read(Text, '.');
        if (notation.Denominator is { } given)
        {
            return given == Notation.NoFractions
                ? thousands
                : Fractions.In(given, Text) ?? throw Fault($"It is not a price in {Ordinal(given)}. Write a decimal.");
        }

        var possible = Fractions.Denominators.Where(parts => Fractions.In(parts, Text) is not null).ToList();
        var readings = possible.Select(parts => $"{Show(Fractions.In(parts, Text))} (in {Ordinal(parts)})");
        return possible is [] ? thousands : throw Ambiguous(
            [.. thousands is null ? readings : readings.Append(Show(thousands))],
            $"fractions to {{ {notation.Column}: {possible[0]} }}{(thousands is null ? "" : " or none")}");

        static string Ordinal(int parts) => parts == 32 ? "32nds" : $"{parts}ths";
    }

    private static string Show(decimal? number) => Invariant($"{number:0.############}");

    private UserException Ambiguous(string[] readings, string setting) => Location.Fault(
        $"{Name} {NameSuggestions.Quote(Text)} could be {string.Join(" or ", readings)}. "
        + "Write the one that you mean"
        + (notation.Column is null ? "." : $", or set instruments.{setting} in the configuration."));
}
