using System.CommandLine;
using QuoteCert.Cli.Terminal;
using QuoteCert.ReferenceClient.Faults;

namespace QuoteCert.Cli.Commands;

internal sealed class FaultsCommand : Command
{
    private static readonly Option<bool> Habits = new("--habits")
    {
        Description = "List the correct habits that 'client --habit' can give it instead.",
    };

    public FaultsCommand()
        : base("faults", "List the faults that 'demo --fault' can give the reference client.")
    {
        Add(CommonOptions.Protocol);
        Add(ClientCommand.Stream);
        Add(Habits);
        SetAction(List);
    }

    private static void List(ParseResult parsed)
    {
        var protocol = parsed.GetRequiredValue(CommonOptions.Protocol).Value.Id();
        var mode = parsed.GetValue(ClientCommand.Stream) ? Modes.Streaming : Modes.Adapter;
        List<(string Name, string Description, string Note)> lines = parsed.GetValue(Habits)
            ? [.. Habit.For(Modes.Both, protocol).Select(habit => (habit.Name, habit.Description, NoteOn(habit)))]
            : [.. FaultCatalog.For(mode, protocol).Select(fault => (fault.Name, fault.Description, NoteOn(fault)))];
        var width = lines.Max(line => line.Name.Length) + 2;
        foreach (var (name, description, note) in lines)
        {
            Screen.Write((name.PadRight(width), Screen.Strong), (description, null), ($"{note}\n", Screen.Quiet));
        }
    }

    private static string NoteOn(Fault fault) => $" {(fault.IsWarning ? "Warns in" : "Fails")} {fault.Test}"
        + (fault.Finding is { } finding && finding != fault.Name ? $", as {finding}." : ".");

    private static string NoteOn(Habit habit) =>
        habit.Modes switch { Modes.Streaming => " With --stream.", Modes.Adapter => " Without --stream.", _ => "" }
        + (habit.Allow is [] ? "" : $" Its drill needs --allow {string.Join(',', habit.Allow)}.");
}
