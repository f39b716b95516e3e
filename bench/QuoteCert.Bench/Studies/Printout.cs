namespace QuoteCert.Bench;

/// <summary>Prints figures as Markdown tables, and keeps the targets for the end.</summary>
internal sealed class Printout
{
    private readonly List<string[]> _targets = [];

    public bool AllMet { get; private set; } = true;

    public static void Table(string title, string[] header, IEnumerable<string[]> rows)
    {
        string[][] lines = [header, [.. header.Select(_ => "---")], .. rows];
        var widths = header.Select((_, column) => lines.Max(line => line[column].Length)).ToArray();
        Console.WriteLine($"\n{title}\n");
        foreach (var line in lines)
        {
            Console.WriteLine($"| {string.Join(" | ", line.Select((cell, column) => cell.PadRight(widths[column])))} |");
        }
    }

    public static string Thousands(double count) => $"{count / 1e3:N0} k";

    public void AtLeast(string subject, double measured, double target, string unit = "×") =>
        Judge(subject, $"at least {target}{unit}", $"{measured:0.00}{unit}", measured >= target);

    public void AtMost(string subject, double measured, double target, string unit = "×") =>
        Judge(subject, $"at most {target}{unit}", $"{measured:0.00}{unit}", measured <= target);

    public void Targets() => Table("Targets", ["", "Target", "Measured", ""], _targets);

    private void Judge(string subject, string target, string measured, bool met)
    {
        AllMet &= met;
        _targets.Add([subject, target, measured, met ? "met" : "**missed**"]);
    }
}
