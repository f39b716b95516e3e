namespace QuoteCert.ReferenceClient.Setup;

/// <summary>The client cannot go on. The message says why, and what to do about it.</summary>
public class ClientException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>The venue was reached, but would not have this logon.</summary>
internal sealed class LogonRejectedException(string reason)
    : ClientException($"The venue rejected the logon: {reason}");
