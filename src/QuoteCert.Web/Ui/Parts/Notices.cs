namespace QuoteCert.Web.Ui.Parts;

/// <summary>What came of the user's last action, in one browser tab.</summary>
internal sealed class Notices
{
    public event Action? Changed;

    public Notice? Current { get; private set; }

    public void Show(Notice? notice)
    {
        Current = notice;
        Changed?.Invoke();
    }

    public async Task TryAsync(Func<Task> action, string? done = null)
    {
        Show(null);
        try
        {
            await action();
            Show(done is null ? Current : new Notice(done));
        }
        catch (UserException e)
        {
            Show(new Notice(e.Message, IsRefusal: true));
        }
    }
}

internal sealed record Notice(string Text, bool IsRefusal = false);
