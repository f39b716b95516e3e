namespace QuoteCert;

/// <summary>
/// Windows does not let a file be written, replaced or deleted while another program reads it. Scripts, virus scanners
/// and indexers all do so for a moment, so the change is tried again.
/// </summary>
public static class BusyFile
{
    private const int Attempts = 250;
    private const int SharingViolation = unchecked((int)0x80070020), LockViolation = unchecked((int)0x80070021);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    /// <summary>Gives up after about five seconds, with the last failure.</summary>
    public static void Retry(Action change)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                change();
                return;
            }
            catch (Exception e) when (attempt < Attempts && IsBusy(e))
            {
                Thread.Sleep(Pause);
            }
        }
    }

    // A rename onto an open file fails as if access were denied.
    private static bool IsBusy(Exception failure) =>
        failure is IOException { HResult: SharingViolation or LockViolation }
        || (failure is UnauthorizedAccessException && OperatingSystem.IsWindows());
}
