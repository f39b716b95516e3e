using System.CommandLine;
using System.CommandLine.Invocation;
using System.Reflection;
using System.Runtime.InteropServices;
using QuoteCert.Cli.Terminal;

namespace QuoteCert.Cli.Commands;

/// <summary>What a bug report needs. The first line is the bare version, for scripts.</summary>
internal sealed class VersionAction : SynchronousCommandLineAction
{
    public override int Invoke(ParseResult parseResult)
    {
        var stamp = typeof(VersionAction).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+');
        Screen.Line(stamp[0]);
        Directions.Row("Commit", stamp.ElementAtOrDefault(1));
        Directions.Row("Protocols", string.Join(", ", Protocols.All.Select(each => each.Title())));
        Directions.Row("Runtime", $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}");
        return ExitCode.Passed;
    }
}
