namespace QuoteCert.Venue.Configuration;

/// <summary>A line of a user's file.</summary>
public readonly record struct Place(string File, long Line)
{
    public UserException Fault(string problem, Exception? cause = null) => new MisreadException(this, problem, cause);

    public override string ToString() => $"{File}, line {Line}";
}

/// <summary>A complaint that already says where in which file.</summary>
internal sealed class MisreadException(Place place, string problem, Exception? cause)
    : UserException($"{place}: {problem}", cause);
