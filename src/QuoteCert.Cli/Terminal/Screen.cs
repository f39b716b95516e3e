using QuoteCert.Certification.Reports;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace QuoteCert.Cli.Terminal;

/// <summary>The terminal. Text is never read as markup, and is never wrapped, so logs and paths stay whole.</summary>
internal static class Screen
{
    public static readonly Style Good = new(Color.Green, decoration: Decoration.Bold);
    public static readonly Style Bad = new(Color.Red, decoration: Decoration.Bold);
    public static readonly Style Warning = new(Color.Yellow);
    public static readonly Style Strong = new(decoration: Decoration.Bold);
    public static readonly Style Quiet = new(decoration: Decoration.Dim);

    private static readonly Lock Gate = new();

    /// <summary>Whether a person is there to answer questions.</summary>
    public static bool IsInteractive => !Console.IsInputRedirected && !Console.IsOutputRedirected;

    /// <summary>A dumb terminal, such as an editor's, can take typed answers but cannot draw a menu.</summary>
    public static bool CanShowMenus =>
        IsInteractive && AnsiConsole.Profile.Capabilities is { Ansi: true, Interactive: true };

    public static void Line(string text = "", Style? style = null) => Write((text, style), ("\n", null));

    public static void Write(params (string Text, Style? Style)[] parts)
    {
        lock (Gate)
        {
            foreach (var (text, style) in parts)
            {
                if (style is { } styled && !Console.IsOutputRedirected)
                {
                    AnsiConsole.Write(new Unwrapped(Printable.Of(text), styled));
                }
                else
                {
                    Console.Write(Printable.Of(text));
                }
            }
        }
    }

    /// <summary>Goes to standard error, which keeps it out of output that a script may be reading.</summary>
    public static void Notice(string text) => Console.Error.WriteLine($"quotecert: {Printable.Of(text)}");

    private sealed class Unwrapped(string text, Style style) : Renderable
    {
        protected override IEnumerable<Segment> Render(
            RenderOptions options,
            int maxWidth) => [new(text, style)];
    }
}
