using System.Diagnostics;

namespace QuoteCert.Cli.Hosting;

/// <summary>A shell command and all that it starts. They end when we do, even if we are killed.</summary>
internal interface IProcessGroup
{
    /// <summary>The shell, with its output piped. It exits when the command does, with the command's code.</summary>
    Process Process { get; }

    /// <summary>Sends the whole group the system's usual request to stop.</summary>
    void AskToStop();

    void Kill();
}
