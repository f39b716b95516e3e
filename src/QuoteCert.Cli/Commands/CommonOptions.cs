using System.CommandLine;
using System.Globalization;
using QuoteCert.Configuration.Reading;
using QuoteCert.Venue.Settings;

namespace QuoteCert.Cli.Commands;

/// <summary>Options that mean the same in every command that takes them.</summary>
internal static class CommonOptions
{
    public static Option<Named<Protocol>> Protocol { get; } = Choice<Protocol>(
        "--protocol",
        "The wire protocol.",
        new("ilink2", QuoteCert.Protocol.ILink2),
        new("ilink3", QuoteCert.Protocol.ILink3),
        new("fix42", QuoteCert.Protocol.Fix42));

    public static Option<string> Report { get; } = new("--report")
    {
        Description = "The folder for report.html, report.json and junit.xml.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "quotecert-report",
        CustomParser = ParsePath,
    };

    public static Option<string> Session { get; } = new("--session")
    {
        Description = "The session that your system logs on as. The default is the first that may quote.",
        HelpName = "NAME",
    };

    public static Option<string> Client { get; } = new("--client")
    {
        Description = "Start this shell command as the client, with the connection details in QUOTECERT_* variables.",
        HelpName = "CMD",
    };

    public static Option<bool> Verbose { get; } = new("--verbose")
    {
        Description = "Show the venue's log, and the client's output, on standard error.",
    };

    public static Option<int?> Seed { get; } = new("--seed")
    {
        Description = "Repeat the random choices of an earlier run, whose report gives its seed.",
        HelpName = "N",
        CustomParser = result => Parse<int?>(
            result,
            text => int.TryParse(text, CultureInfo.InvariantCulture, out var seed) ? seed : null,
            "a whole number"),
    };

    public static Option<double?> Seconds(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "SECONDS",
        CustomParser = result => Parse<double?>(
            result,
            text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var s) ? s : null,
            "a number of seconds"),
    };

    /// <summary>Takes names with commas between them, and may be given more than once.</summary>
    public static Option<string[]> List(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "a,b",
        CustomParser = result =>
        [
            .. result.Tokens.SelectMany(token => token.Value.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
                .Distinct(),
        ],
    };

    /// <summary>An option with a few named values, of which the first is the default.</summary>
    public static Option<Named<T>> Choice<T>(string name, string description, params Named<T>[] choices) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', choices.AsEnumerable()),
        DefaultValueFactory = _ => choices[0],
        CustomParser = result => Parse(
            result,
            text => Array.Find(choices, choice => choice.Name.Equals(text, StringComparison.OrdinalIgnoreCase)),
            $"one of {string.Join(", ", choices.AsEnumerable())}"),
    };

    public static string ParsePath(System.CommandLine.Parsing.ArgumentResult result) =>
        UserPath.WithHome(result.Tokens.Single().Value);

    /// <param name="read">Gives null for text that it cannot read.</param>
    /// <param name="wanted">Completes the sentence "Give ...".</param>
    public static T? Parse<T>(System.CommandLine.Parsing.ArgumentResult result, Func<string, T?> read, string wanted)
    {
        var text = result.Tokens.Single().Value;
        var value = read(text);
        if (value is null)
        {
            result.AddError($"{result.Argument.Name} cannot be '{text}'. Give {wanted}.");
        }

        return value;
    }

    /// <summary>The session that <see cref="Session"/> names.</summary>
    public static SessionSettings ChosenSession(ParseResult parsed, VenueSettings settings)
    {
        var quoters = settings.Sessions.Where(session => session.Participant.QuotableGroups.Count > 0).ToList();
        if (quoters.Count == 0)
        {
            throw new UserException("No session may quote. Give one some groups to quote in the configuration.");
        }

        var name = parsed.GetValue(Session) ?? quoters[0].Participant.Name;
        return quoters.Find(session => session.Participant.Name == name) ?? throw new UserException(
            $"There is no session '{name}' that may quote. "
            + $"Choose from: {string.Join(", ", quoters.Select(session => session.Participant.Name))}.");
    }
}

/// <summary>A value that help shows as it is typed.</summary>
internal sealed record Named<T>(string Name, T Value)
{
    public override string ToString() => Name;
}
