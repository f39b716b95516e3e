using System.Text;

namespace QuoteCert.Certification.Reports;

public static class Printable
{
    /// <summary>Replaces what XML cannot carry and a terminal would obey. Tabs and line breaks stay.</summary>
    public static string Of(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.ReplaceLineEndings("\n").EnumerateRunes())
        {
            var isSafe = rune.Value is '\t' or '\n' || !(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF);
            printable.Append((isSafe ? rune : Rune.ReplacementChar).ToString());
        }

        return printable.ToString();
    }
}
