using System.Text.RegularExpressions;

namespace QuoteCert.Compatibility.Tests;

internal static partial class HelpText
{
    /// <summary>What a page of help lets a script rely on, with none of its wording.</summary>
    public static IEnumerable<string> Promises(string help) =>
        help.ReplaceLineEndings("\n").Split("\n\n").Select(section => section.Trim().Split('\n')).SelectMany(lines =>
            lines.Skip(1).Select(line => line.Trim()).SelectMany((line, index) => lines[0] switch
            {
                "Usage:" => Argument().Matches(line).SelectMany((match, place) => OfUsage(match.Value, place + 1)),
                "Arguments:" => DefaultOf($"argument {index + 1}", line),
                "Options:" => OfOption(line),
                "Commands:" => Names(line).Select(name => $"command {name}"),
                _ => [],
            }));

    private static IEnumerable<string> OfUsage(string argument, int place) =>
    [
        $"argument {place}",
        .. If(argument.StartsWith('['), $"argument {place} is optional"),
        .. If(argument.Contains("..."), $"argument {place} may be repeated"),
    ];

    private static IEnumerable<string> OfOption(string line)
    {
        var head = line.Split("  ")[0];
        var value = Argument().Match(head).Groups[1].Value;
        return Names(line).SelectMany(name => (IEnumerable<string>)
        [
            value == "" ? $"{name} is a switch" : $"{name} takes a value",
            .. If(!head.Contains("(REQUIRED)"), $"{name} is optional"),
            .. value.Contains('|') ? value.Split('|').Select(choice => $"{name} takes {choice}") : [],
            .. DefaultOf(name, line),
        ]);
    }

    private static string[] Names(string line) =>
        line.Split("  ")[0].Split('<', '(')[0].Split(',', StringSplitOptions.TrimEntries);

    private static string[] DefaultOf(string name, string line) =>
        Default().Match(line) is { Success: true } match ? [$"{name} is {match.Groups[1]} by default"] : [];

    private static string[] If(bool holds, string promise) => holds ? [promise] : [];

    [GeneratedRegex(@"\[?<([^>]+)>(\.\.\.)?")]
    private static partial Regex Argument();

    [GeneratedRegex(@"\[default: (.*)\]$")]
    private static partial Regex Default();
}
