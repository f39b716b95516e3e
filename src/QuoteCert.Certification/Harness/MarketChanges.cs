using QuoteCert.Venue.Trading;

namespace QuoteCert.Certification.Harness;

/// <summary>
/// The changes that jobs have made to the market and not yet undone. One that an operator or a client has since
/// overwritten is forgotten, so that their value stays.
/// </summary>
internal sealed class MarketChanges(Exchange exchange)
{
    private readonly Dictionary<Setting, (string Job, object? Before, object? After)> _changes = [];

    /// <summary>Call this before a job acts, and the action that it returns afterwards.</summary>
    public Action Begin(string job, IEnumerable<Setting> settings)
    {
        ForgetOverwritten();
        var before = settings.Select(setting => (setting, setting.Read(exchange), Original(setting))).ToList();
        return () =>
        {
            foreach (var (setting, previous, original) in before)
            {
                if (setting.Read(exchange) is var now && !Setting.AreSame(now, previous))
                {
                    _changes[setting] = (job, original, now);
                }
            }
        };
    }

    /// <summary>What these settings would be if no job had changed them.</summary>
    public Dictionary<Setting, object?> Originals(IEnumerable<Setting> settings)
    {
        ForgetOverwritten();
        return settings.ToDictionary(setting => setting, Original);
    }

    public void Undo(string job)
    {
        ForgetOverwritten();
        foreach (var (setting, change) in _changes.Where(each => each.Value.Job == job).ToList())
        {
            _changes.Remove(setting);
            setting.Restore(exchange, change.Before);
        }
    }

    private object? Original(Setting setting) =>
        _changes.TryGetValue(setting, out var change) ? change.Before : setting.Read(exchange);

    private void ForgetOverwritten()
    {
        foreach (var (setting, change) in _changes)
        {
            if (!Setting.AreSame(setting.Read(exchange), change.After))
            {
                _changes.Remove(setting);
            }
        }
    }
}
