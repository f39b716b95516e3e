using System.Text;

namespace QuoteCert.Cli.Terminal;

/// <summary>On Windows, .NET writes in the console's code page, which lacks most letters of names and paths.</summary>
internal static class WindowsConsole
{
    /// <summary>The console gets UTF-16, which leaves its code page alone. Pipes and files get UTF-8.</summary>
    public static void UseUnicode()
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected)
        {
            Console.SetOut(new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true });
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(new StreamWriter(Console.OpenStandardError()) { AutoFlush = true });
        }
    }
}
