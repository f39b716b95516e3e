namespace QuoteCert.Configuration.Reading;

/// <summary>A line of a user's file.</summary>
public readonly record struct SourceLocation(string File, long Line)
{
    public UserException Fault(string problem, Exception? cause = null) =>
        new ConfigurationException(this, problem, cause);

    public override string ToString() => $"{File}, line {Line}";
}

/// <summary>A complaint that already says where in which file.</summary>
internal sealed class ConfigurationException(SourceLocation place, string problem, Exception? cause)
    : UserException($"{place}: {problem}", cause);
