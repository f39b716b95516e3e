namespace QuoteCert.Configuration.Reading;

/// <summary>
/// Text from a user's file that knows where it came from, so that every error about it names the file, the line,
/// the value and the remedy.
/// </summary>
/// <param name="name">The key or column that it was given for.</param>
public class Value(SourceLocation place, string name, string text, Notation notation)
{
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
        "true" or "yes" or "y" or "on" or "1" => true,
        "false" or "no" or "n" or "off" or "0" => false,
        _ => throw Fault("Give true or false."),
    };

    /// <summary>One of the user's own names, in which punctuation counts and case does not.</summary>
    public string NameIn(IEnumerable<string> names) =>
        names.FirstOrDefault(Is) ?? throw Fault(NameSuggestions.Advice(Text, names));

    public string OneOf(IEnumerable<string> names) =>
        names.FirstOrDefault(Is)
        ?? names.FirstOrDefault(name => NameSuggestions.Same(name, Text))
        ?? throw Fault(NameSuggestions.Advice(Text, names));

    public T OneOf<T>(IReadOnlyDictionary<string, T> choices) => choices[OneOf(choices.Keys)];

    public int Whole(int least, int most = int.MaxValue) => (int)Whole((long)least, most);

    public long Whole(long least, long most)
    {
        // Excel shortens a long number to 1.23457E+08, and the rest of its digits are gone.
        var number = Text.Contains('E', StringComparison.OrdinalIgnoreCase) ? null : Number();
        return number is { } whole && decimal.IsInteger(whole) && whole >= least && whole <= most
            ? (long)whole
            : throw Fault($"Give a whole number from {least:N0} to {most:N0}, with all of its digits.");
    }

    public decimal Decimal(decimal least, decimal most) => Number() is { } number && number >= least && number <= most
        ? number
        : throw Fault(FormattableString.Invariant($"Give a number from {least:#,0.#########} to {most:N0}."));

    /// <remarks>
    /// Spreadsheets show binary fractions such as 0.30000000000000004, which are not meant as more digits.
    /// </remarks>
    public Price Price(Price least) =>
        Engine.Values.Price.TryFrom(
            decimal.Round(Decimal(least.ToDecimal(), Engine.Values.Price.Max.ToDecimal()), 11), out var price)
            ? price
            : throw Fault("Give at most nine decimal places.");

    public DateOnly Date() => Dates.Readings(Text) switch
    {
        ({ } dayFirst, { } monthFirst) when dayFirst != monthFirst => notation.DateOrder.Value switch
        {
            DateOrder.DayFirst => dayFirst,
            DateOrder.MonthFirst => monthFirst,
            _ => throw Ambiguous($"{dayFirst:O}", $"{monthFirst:O}", "dateOrder to day-first or month-first"),
        },
        var (dayFirst, monthFirst) => dayFirst ?? monthFirst ?? throw Fault("Give a date, such as 2027-03-19."),
    };

    private decimal? Number() => Numerals.Readings(Text) switch
    {
        ({ } withPoint, { } withComma) when withPoint != withComma => notation.DecimalMark.Value switch
        {
            '.' => withPoint,
            ',' => withComma,
            _ => throw Ambiguous($"{withPoint}", $"{withComma}", "decimalMark to point or comma"),
        },
        var (withPoint, withComma) => withPoint ?? withComma,
    };

    private UserException Ambiguous(string one, string other, string setting) => Location.Fault(
        $"{Name} {NameSuggestions.Quote(Text)} could be {one} or {other}. "
        + "Write it so that it can be read only one way, "
        + $"or set instruments.{setting} in the configuration.");
}
