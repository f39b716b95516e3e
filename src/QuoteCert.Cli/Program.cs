using System.CommandLine;
using System.CommandLine.Parsing;
using QuoteCert;
using QuoteCert.Certification.Reports;
using QuoteCert.Cli.Commands;
using QuoteCert.Cli.Terminal;
using QuoteCert.ReferenceClient.Setup;

WindowsConsole.UseUnicode();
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

root.Options.OfType<VersionOption>().Single().Action = new VersionAction();

// A client's command line may well begin with @, so it must not be taken for a response file.
var parsed = root.Parse(
    args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    var command = parsed.CommandResult.Parent is CommandResult ? $" {parsed.CommandResult.Command.Name}" : "";
    return Refuse($"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See 'quotecert{command} --help'.");
}

try
{
    return await parsed.InvokeAsync(new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,

        // After Ctrl-C there are still clients to log out, a child to stop and a report to write.
        ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
    });
}
catch (Exception e) when (e is UserException or ClientException)
{
    return Refuse(e.Message);
}
catch (OperationCanceledException)
{
    return ExitCode.Failed;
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
