namespace QuoteCert.ReferenceClient.Links;

internal static class Awaiting
{
    /// <summary>
    /// Waits for a task to end, however it ends. Like every wait in the client it returns to the caller's
    /// synchronization context, which is how a test can tell that the client is idle.
    /// </summary>
    public static async Task EndedAsync(this Task task) => await task.ConfigureAwait(
        ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
}
