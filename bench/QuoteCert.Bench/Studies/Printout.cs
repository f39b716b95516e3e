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
            var cells = line.Select((cell, column) => cell.PadRight(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }
    }

    public void AtLeast(string subject, double measured, double target, string unit = "×") =>
        Judge(subject, $"at least {target}{unit}", Figure(measured, unit), measured >= target);

    public void AtMost(string subject, double measured, double target, string unit = "×") =>
        Judge(subject, $"at most {target}{unit}", Figure(measured, unit), measured <= target);

    public void Targets() => Table("Targets", ["", "Target", "Measured", ""], _targets);

    private static string Figure(double value, string unit) => value < 100 ? $"{value:0.00}{unit}" : $"{value:0}{unit}";

    private void Judge(string subject, string target, string measured, bool met)
    {
        AllMet &= met;
        _targets.Add([subject, target, measured, met ? "met" : "**missed**"]);
    }
}
