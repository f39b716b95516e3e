namespace QuoteCert.Configuration.Reading;

/// <summary>A line of a user's file.</summary>
public readonly record struct SourceLocation(string File, long Line)
{
    public UserException Fault(string problem, Exception? cause = null) =>
        new ConfigurationException(this, problem, cause);

    public override string ToString() => $"{File}, line {Line}";
}

/// <summary>An error that already names its file and line.</summary>
internal sealed class ConfigurationException(SourceLocation place, string problem, Exception? cause)
    : UserException($"{place}: {problem}", cause);
