using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using QuoteCert;
using QuoteCert.Certification.Reports;
using QuoteCert.Cli.Commands;
using QuoteCert.Cli.Hosting;
using QuoteCert.Cli.Terminal;
using QuoteCert.ReferenceClient.Setup;

const int DiskFullOnUnix = 28, DiskFullOnWindows = unchecked((int)0x80070070);

WindowsConsole.UseUnicode();
var output = new LossyWriter(Console.Out);
Console.SetOut(output);
Console.SetError(new LossyWriter(Console.Error));

var root = new RootCommand($"The exchange's side of CME Globex Mass Quote certification. {Report.Disclaimer}")
{
    new DemoCommand(),
    new CertifyCommand(),
    new DrillCommand(),
    new ServeCommand(),
    new InitCommand(),
    new ExplainCommand(),
    new ReplayCommand(),
    new ClientCommand(),
    new FaultsCommand(),
};

if (OperatingSystem.IsWindows())
{
    root.Add(new InterruptCommand());
}

root.Options.OfType<VersionOption>().Single().Action = new VersionAction();

// A client's command line may well begin with @, so it must not be taken for a response file.
var parsed = root.Parse(
    args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Action is ParseErrorAction)
{
    var command = parsed.CommandResult.Parent is CommandResult ? $" {parsed.CommandResult.Command.Name}" : "";
    return Refuse($"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See 'quotecert{command} --help'.");
}

// A command that does not wait has nothing to tidy up, so a signal just ends it.
using var signals = parsed.Action is AsynchronousCommandLineAction ? new StopSignals() : null;
var invocation =
    new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
try
{
    var exitCode = signals is null
        ? parsed.Invoke(invocation)
        : await signals.RunAsync(interrupt => parsed.InvokeAsync(invocation, interrupt));
    return output.Failure is null || signals is { HasCome: true }
        ? exitCode
        : Refuse($"Some output was lost: {output.Failure}. Send it somewhere that has room.");
}
catch (Exception e) when (e is UserException or ClientException)
{
    return Refuse(e.Message);
}
catch (OperationCanceledException)
{
    return ExitCode.Failed;
}
catch (IOException e) when (e.HResult is DiskFullOnUnix or DiskFullOnWindows)
{
    return Refuse($"{e.Message.TrimEnd('.')}. Free some disk space.");
}
catch (Exception fault)
{
    Screen.Notice($"A fault in QuoteCert. Please report it. {fault}");
    return ExitCode.Failed;
}

static int Refuse(string reason)
{
    Screen.Notice(reason);
    return ExitCode.BadInput;
}
