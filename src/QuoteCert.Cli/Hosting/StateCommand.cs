using System.ComponentModel;
using System.Diagnostics;
using QuoteCert.Certification.State;
using QuoteCert.Configuration.Reading;
using QuoteCert.Engine.Markets;

namespace QuoteCert.Cli.Hosting;

/// <summary>The command of <c>--state</c>, which prints what the user's system believes.</summary>
internal sealed class StateCommand(string command, IReadOnlyDictionary<string, string> environment, Market market)
{
    private const int MostBytes = 32 << 20;
    private const int ErrorCharactersShown = 300;

    // On Windows a file cannot be opened just as it is being replaced, so even `type state.json` fails now and then.
    private static readonly int Attempts = OperatingSystem.IsWindows() ? 3 : 1;

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <exception cref="UserException">It failed, hung, or printed something that is no state.</exception>
    public Task<SystemState> ReadAsync(CancellationToken cancellation) => Task.Run(async () =>
    {
        try
        {
            for (var attempt = 1; ; attempt++)
            {
                var (exitCode, output, errors) = await RunAsync(cancellation);
                if (exitCode == 0 || attempt == Attempts)
                {
                    return exitCode == 0 ? Parse(output) : throw Failed(exitCode, errors);
                }
            }
        }
        catch (Exception e) when (e is Win32Exception or IOException or AggregateException)
        {
            throw new UserException($"The command of --state could not be started or stopped: {e.Message}", e);
        }
    });

    private static string Text(byte[] bytes) => TextEncoding.Of(bytes).GetString(bytes);

    private static async Task<byte[]> ReadToEndAsync(StreamReader output, CancellationToken cancellation)
    {
        var (all, buffer) = (new MemoryStream(), new byte[64 * 1024]);
        while (await output.BaseStream.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            all.Write(buffer, 0, count);
            if (all.Length > MostBytes)
            {
                throw new UserException($"The command of --state printed over {MostBytes >> 20} MB. Print one state.");
            }
        }

        return all.ToArray();
    }

    private async Task<(int ExitCode, byte[] Output, byte[] Errors)> RunAsync(CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var process = Process.Start(Shell.For(command).Piped(environment))!;
        limit.CancelAfter(Timeout);
        try
        {
            process.StandardInput.Close();
            var output = ReadToEndAsync(process.StandardOutput, limit.Token);
            var errors = ReadToEndAsync(process.StandardError, limit.Token);

            // Whichever stream overflows ends the wait for the other.
            await await Task.WhenAny(output, errors).WaitAsync(limit.Token);
            await Task.WhenAll(output, errors, process.WaitForExitAsync(limit.Token)).WaitAsync(limit.Token);
            return (process.ExitCode, await output, await errors);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new UserException($"The command of --state was still running after {Timeout.TotalSeconds} s. "
                + "It must print the state once, and exit.");
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    private SystemState Parse(byte[] output)
    {
        try
        {
            return StateDocument.Read(Text(output), market);
        }
        catch (UserException e)
        {
            throw new UserException($"The command of --state printed something else. {e.Message}", e);
        }
    }

    private static UserException Failed(int exitCode, byte[] errors)
    {
        var said = string.Concat(Text(errors).Trim().TakeLast(ErrorCharactersShown)
            .Select(letter => char.IsControl(letter) ? ' ' : letter));
        return new UserException($"The command of --state exited with code {exitCode}"
            + (said.Length > 0 ? $", saying: {said}" : "") + ". It must print the state, and exit with 0.");
    }
}
