using System.CommandLine;
using QuoteCert.Cli.Terminal;
using QuoteCert.ReferenceClient.Faults;

namespace QuoteCert.Cli.Commands;

internal sealed class FaultsCommand : Command
{
    public FaultsCommand()
        : base("faults", "List the faults that 'demo --fault' can give the reference client.")
    {
        Add(CommonOptions.Protocol);
        Add(ClientCommand.Stream);
        SetAction(List);
    }

    private static void List(ParseResult parsed)
    {
        var protocol = parsed.GetRequiredValue(CommonOptions.Protocol).Value;
        var streams = parsed.GetValue(ClientCommand.Stream);
        var faults =
            (streams ? StreamFaults.All : Fault.All).Where(fault => fault.Protocols.Contains(protocol.Id())).ToList();
        var width = faults.Max(fault => fault.Name.Length) + 2;
        foreach (var fault in faults)
        {
            Screen.Write(
                (fault.Name.PadRight(width), Screen.Strong),
                (fault.Description, null),
                ($" {(streams ? "Shows in" : "Fails")} {fault.Test}.\n", Screen.Quiet));
        }
    }
}
