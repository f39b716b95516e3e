using System.Text.RegularExpressions;

namespace QuoteCert.Configuration.Reading;

/// <summary>Paths as people type them in a shell, on any system.</summary>
public static partial class UserPath
{
    private static string Home => Environment.GetFolderPath(
        Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    /// <summary>Expands a leading <c>~</c>, which Windows never does, and no shell does in <c>--data=~/x</c>.</summary>
    public static string WithHome(string path) =>
        path is "~" or ['~', '/' or '\\', ..] && Home != "" && !Path.Exists(path) ? Home + path[1..] : path;

    /// <summary>The path that a key gives. A relative one is taken from the folder of its file.</summary>
    /// <param name="notify">Is told if the path is taken letter for letter though a shell would change it.</param>
    internal static string Of(YamlValue path, Action<SourceLocation, string> notify)
    {
        // Within double quotes YAML makes a tab of the \t in C:\temp, and other odd characters of \L, \P and \_.
        if (path.Text.Length == 0
            || path.Untrimmed.TrimEnd('\n').Any(c => char.IsControl(c) || c is '\u2028' or '\u2029' or '\u00A0'))
        {
            throw path.Fault("Give a path. One with backslashes goes in single quotes.");
        }

        var literal = Beside(path, path.Text);
        if (path.Text is "off" or "none" or "no" or "false" && !Path.Exists(literal))
        {
            throw path.Fault($"To have none, remove the key. For a path of that name, write ./{path.Text}.");
        }

        if (!ShellSyntax().IsMatch(path.Text))
        {
            return literal;
        }

        // An older version took every path so, and may have kept its data in a folder named ~.
        if (Path.Exists(literal))
        {
            notify(path.Location, $"{path.Name} is taken letter for letter, because {literal} exists");
            return literal;
        }

        return Beside(path, Expand(path));
    }

    private static string Beside(Value path, string text) => !OperatingSystem.IsWindows() && WindowsRoot().IsMatch(text)
        ? throw path.Fault("That is a place on Windows. Give a path on this machine.")
        : Path.Combine(
            Path.GetDirectoryName(path.Location.File) ?? "", text.Replace('\\', Path.DirectorySeparatorChar));

    private static string Expand(Value path) => ShellSyntax().Replace(path.Text, found => found switch
    {
        _ when found.Groups["variable"] is { Success: true, Value: var name } => Variable(path, name),
        _ when found.Groups["escaped"] is { Success: true, Value: var letter } => letter,
        _ when found.Groups["quote"].Success => "",
        { Value: "~" } => Variable(path, "HOME"),
        _ => throw path.Fault(
            $"{NameSuggestions.Quote(found.Value)} is not expanded: only ~, $NAME, ${{NAME}} and %NAME% are. "
            + "Write the path out."),
    });

    private static string Variable(Value path, string name) =>
        (name == "HOME" ? Home : Environment.GetEnvironmentVariable(name)) is { Length: > 0 } value
            ? value
            : throw path.Fault($"The environment variable {name} is not set. Set it, or write the path out.");

    [GeneratedRegex("""
        \$(?:env:)?(?<variable>[A-Za-z_]\w*) | \$\{(?:env:)?(?<variable>\w+)\} | %(?<variable>[A-Za-z_][\w()]*)%
        | \\(?<escaped>[ &)] | \((?=.*\\\)))
        | (?<quote>["\u201C\u201D] | (?<=^|[/\\])' | '(?=$|[/\\]))
        | (?<=^["']?)~[^/\\"']* | \$[({] | [`*] | (?<!^\\\\)\? | ^\w{2,}://
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ShellSyntax();

    [GeneratedRegex(@"^([A-Za-z]:[/\\]|\\\\)")]
    private static partial Regex WindowsRoot();
}
