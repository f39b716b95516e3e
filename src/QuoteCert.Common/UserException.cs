namespace QuoteCert;

/// <summary>Something the user can put right. The message names the cause and the remedy, and is shown as is.</summary>
public class UserException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>The request names something that does not exist.</summary>
public sealed class NotFoundException(string message) : UserException(message);

/// <summary>The request is well formed, but not possible as things stand.</summary>
public sealed class ConflictException(string message) : UserException(message);
