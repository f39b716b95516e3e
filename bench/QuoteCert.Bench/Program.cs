using System.CommandLine;
using System.Runtime.InteropServices;
using QuoteCert.Bench;

var studies = new Dictionary<string, Action<Lab, Printout>>
{
    ["compare"] = Comparison.Run,
    ["extras"] = Variations.Extras,
    ["scale"] = Variations.Scale,
    ["cancel"] = MassCancels.Run,
    ["footprint"] = Footprint.Run,
};

var chosen = new Argument<string[]>("studies") { Description = "The default is all of them." };
chosen.AcceptOnlyFromAmong([.. studies.Keys]);
var rounds = new Option<int>("--rounds") { Description = "Rounds that count.", DefaultValueFactory = _ => 7 };
rounds.AcceptOnlyFromAmong([.. Enumerable.Range(1, 25).Select(count => $"{count}")]).HelpName = "1-25";
var peers = new Option<DirectoryInfo>("--peers") { Description = "Where the peers were built.", Required = true };
var settings = new Argument<string>("settings");
var acceptor = new Command("quickfixn") { settings };
acceptor.Hidden = true;
acceptor.SetAction(parsed => QuickFixNAcceptor.Run(parsed.GetRequiredValue(settings)));

var root = new RootCommand("Start this with bench/run. It exits with 1 if a target is missed.")
{
    chosen, rounds, peers, acceptor,
};
root.SetAction(parsed =>
{
    var processor = File.ReadLines("/proc/cpuinfo")
        .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
    Console.WriteLine($"{Environment.ProcessorCount} cores of {processor?.Split(": ")[1] ?? "an unnamed processor"}, "
        + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}");

    using var lab = new Lab(parsed.GetRequiredValue(peers).FullName, parsed.GetValue(rounds));
    var printout = new Printout();
    foreach (var name in parsed.GetValue(chosen) is [_, ..] names ? names : [.. studies.Keys])
    {
        studies[name](lab, printout);
    }

    printout.Targets();
    return printout.AllMet ? 0 : 1;
});
return root.Parse(args).Invoke();
