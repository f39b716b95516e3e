using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace QuoteCert.Cli.Hosting;

/// <summary>Scripts wait for the file of <c>--ready-file</c>, so it is there only while its venue runs.</summary>
internal sealed class ReadyFile : IDisposable
{
    // However we end, kill -9 included, the pipe closes. By then the file may be the next venue's, hence the check.
    private const string Watchdog = """
        exec >/dev/null 2>&1
        read -r _
        grep -q "\"pid\": $2\$" "$1" && rm -f "$1"
        """;

    private readonly string _path;
    private readonly Process? _watchdog;

    public ReadyFile(string path, JsonObject ports)
    {
        ports["pid"] = Environment.ProcessId;
        _path = path;
        Change(path, () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
            WholeFile.Write(path, $"{ports}\n", overwrite: true);
        });
        if (!OperatingSystem.IsWindows() && File.Exists("/bin/sh"))
        {
            string[] arguments = ["-c", Watchdog, "quotecert", Path.GetFullPath(path), $"{Environment.ProcessId}"];
            _watchdog = Process.Start(new ProcessStartInfo("/bin/sh", arguments) { RedirectStandardInput = true });
        }
    }

    /// <summary>Removes the file, unless it belongs to another venue that is still running.</summary>
    public static void RemoveStale(string? path)
    {
        if (File.Exists(path) && !IsAnotherVenues(path))
        {
            Change(path, () => BusyFile.Retry(() => File.Delete(path)));
        }
    }

    public void Dispose()
    {
        _watchdog?.Kill();
        _watchdog?.Dispose();
        RemoveStale(_path);
    }

    private static bool IsAnotherVenues(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var self = Process.GetCurrentProcess();
            using var owner = Process.GetProcessById((int?)JsonNode.Parse(file)?["pid"] ?? self.Id);

            // An ID is used again after a reboot, and in each container. A process that has ended has no memory.
            return owner.Id != self.Id && owner.ProcessName == self.ProcessName
                && owner.StartTime <= File.GetLastWriteTime(path) && owner.WorkingSet64 > 0;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or JsonException or FormatException
            or ArgumentException or InvalidOperationException or Win32Exception)
        {
            return false;
        }
    }

    private static void Change(string path, Action change)
    {
        try
        {
            change();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UserException(
                $"'{path}' cannot be written: {e.Message.TrimEnd('.')}. Give --ready-file another path.", e);
        }
    }
}
