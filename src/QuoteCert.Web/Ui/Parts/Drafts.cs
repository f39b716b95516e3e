namespace QuoteCert.Web.Ui.Parts;

/// <summary>Forms that are half filled in. They are kept by the server, so a reload does not empty them.</summary>
internal sealed class Drafts
{
    private const int Kept = 64;

    private readonly Lock _lock = new();
    private readonly OrderedDictionary<string, object> _forms = [];

    public T Of<T>(string key)
        where T : class, new()
    {
        lock (_lock)
        {
            _forms.Remove(key, out var kept);
            var form = kept as T ?? new T();
            _forms.Add(key, form);
            if (_forms.Count > Kept)
            {
                _forms.RemoveAt(0);
            }

            return form;
        }
    }
}
