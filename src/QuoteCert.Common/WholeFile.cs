namespace QuoteCert;

/// <summary>Names a file only once it is whole, so that neither a kill nor a full disk leaves half of one.</summary>
public static class WholeFile
{
    public static void Write(string path, string text, bool overwrite)
    {
        var draft = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            File.WriteAllText(draft, text);
            BusyFile.Retry(() => File.Move(draft, path, overwrite));
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
