using System.Collections;
using System.CommandLine;
using QuoteCert.Certification.State;
using QuoteCert.Cli.Terminal;
using QuoteCert.Engine.Markets;
using QuoteCert.ReferenceClient;
using QuoteCert.ReferenceClient.Faults;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.Cli.Commands;

internal sealed class ClientCommand : Command
{
    public ClientCommand()
        : base("client", "Run the reference client, as --client \"quotecert client\". It reads QUOTECERT_* variables.")
    {
        Add(Stream);
        Add(Fault);
        Add(Habits);
        Add(StateFile);
        Add(PartyDetails);
        SetAction(RunAsync);
    }

    public static Option<bool> Stream { get; } = new("--stream")
    {
        Description = "The streaming client, for 'drill': it quotes unprompted until it is stopped.",
    };

    public static Option<string> Fault { get; } = new("--fault")
    {
        Description = "Give the reference client a fault that a test must catch. 'quotecert faults' lists them.",
        HelpName = "NAME",
    };

    private static Option<string> Habits { get; } = new("--habit")
    {
        Description = "Give it correct habits that no test may fail. 'quotecert faults --habits' lists them.",
        HelpName = "a,b",
    };

    private static Option<string> StateFile { get; } = new("--state-file")
    {
        Description = "Keep its positions and resting quotes in this file, as JSON.",
        HelpName = "FILE",
    };

    public static Option<Named<PartyDetails>> PartyDetails { get; } = CommonOptions.Choice<PartyDetails>(
        "--party-details",
        "How the reference client gives its party details on iLink 3.",
        new("registered", ReferenceClient.Setup.PartyDetails.Registered),
        new("on-demand", ReferenceClient.Setup.PartyDetails.OnDemand));

    /// <summary>The books of a client in this process, read with no command and no file.</summary>
    public static StateSource StateOf(ClientOptions client, Market market) =>
        new(_ => Task.FromResult(StateDocument.Read(client.State.Read(), market)), TimeSpan.Zero)
        {
            MayLag = false,
        };

    public static ClientOptions Configure(ClientOptions options, ParseResult parsed) =>
        options with { Fault = parsed.GetValue(Fault), PartyDetails = parsed.GetRequiredValue(PartyDetails).Value };

    public static Fault? ChosenFault(ParseResult parsed, Protocol protocol)
    {
        if (parsed.GetValue(Fault) is not { } name)
        {
            return null;
        }

        var offered = FaultCatalog.For(Modes.Adapter, protocol.Id()).ToList();
        return offered.Find(fault => fault.Name == name) ?? throw new UserException(
            $"There is no fault '{name}' on {protocol.Title()}. "
            + $"Choose from: {string.Join(", ", offered.Select(fault => fault.Name))}.");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        var environment = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .ToDictionary(variable => (string)variable.Key, variable => (string?)variable.Value ?? "");
        var options = Configure(ClientOptions.FromEnvironment(environment), parsed) with
        {
            Habits = parsed.GetValue(Habits)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            StateFile = parsed.GetValue(StateFile),
        };
        var streams = parsed.GetValue(Stream);
        await (streams ? Quoter.StreamAsync(options, interrupt) : Quoter.CertifyAsync(options, interrupt));
        return ExitCode.Passed;
    }
}
