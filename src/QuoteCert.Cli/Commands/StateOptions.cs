using System.CommandLine;
using System.Globalization;
using QuoteCert.Certification.State;
using QuoteCert.Cli.Hosting;

namespace QuoteCert.Cli.Commands;

/// <summary>The options with which certify and drill check a system's books.</summary>
internal static class StateOptions
{
    public static Option<string> Command { get; } = new("--state")
    {
        Description = "A shell command that prints your system's positions and quotes, as JSON or CSV. They are held "
            + "against the venue's after each test. Without it, positions are not checked.",
        HelpName = "CMD",
    };

    public static Option<int?> Grace(string description) => new("--grace")
    {
        Description = description,
        HelpName = "MS",
        CustomParser = result => CommonOptions.Parse<int?>(
            result,
            text => int.TryParse(text, CultureInfo.InvariantCulture, out var ms) ? ms : null,
            "a whole number of milliseconds"),
    };

    /// <param name="environment">The variables that the client has too.</param>
    public static Task ApplyAsync(
        ParseResult parsed, Server server, string session, IReadOnlyDictionary<string, string> environment, int graceMs)
    {
        if (parsed.GetValue(Command) is not { } command)
        {
            return Task.CompletedTask;
        }

        var state = new StateCommand(command, environment, server.Venue.Market);
        return server.Certifier.ReadStateFromAsync(
            session, new StateSource(state.ReadAsync, TimeSpan.FromMilliseconds(graceMs)));
    }
}
