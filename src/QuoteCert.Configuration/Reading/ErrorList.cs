namespace QuoteCert.Configuration.Reading;

/// <summary>Gathers the errors in a user's files, so that one run shows many of them.</summary>
public sealed class ErrorList
{
    private const int MostListed = 20;

    private readonly List<UserException> _errors = [];

    private ErrorList()
    {
    }

    public int Count => _errors.Count;

    /// <exception cref="UserException">What <paramref name="read"/> added or threw, one error to a line.</exception>
    public static T Gather<T>(Func<ErrorList, T> read)
    {
        var errors = new ErrorList();
        try
        {
            var result = read(errors);
            errors.StopIfAny();
            return result;
        }
        catch (UserException last)
        {
            var all = errors._errors.Append(last).DistinctBy(error => error.Message).ToList();
            throw all is [var only] ? only : new UserException(
                string.Join('\n', all.Take(MostListed).Select(error => error.Message))
                + (all.Count > MostListed ? $"\nThese are the first {MostListed} errors." : ""));
        }
    }

    /// <summary>Throws once the list is full, which ends the reading.</summary>
    public void Add(UserException error)
    {
        if (!_errors.Exists(known => known.Message == error.Message))
        {
            _errors.Add(Count < MostListed ? error : throw error);
        }
    }

    /// <summary>The result, or the type's default once the error is on the list.</summary>
    public T? Try<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ConfigurationException e)
        {
            Add(e);
            return default;
        }
    }

    /// <summary>Ends the reading where further errors would only follow from those found.</summary>
    public void StopIfAny()
    {
        if (Count > 0)
        {
            throw _errors[0];
        }
    }
}
