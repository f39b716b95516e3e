using System.IO.Compression;
using System.Text.Json.Nodes;

namespace QuoteCert.Compatibility.Tests;

/// <summary>What one released build wrote. See Fixtures/README.md.</summary>
internal sealed class Release(string name)
{
    private static readonly string Fixtures =
        Path.Combine(Checkout.Root, "tests", "QuoteCert.Compatibility.Tests", "Fixtures");

    public static IEnumerable<string> Names =>
        new DirectoryInfo(Fixtures).GetDirectories().Select(folder => folder.Name).Order();

    public string this[string file] => Path.Combine(Fixtures, name, file);

    public JsonNode Json(string file) => JsonNode.Parse(File.ReadAllText(this[file]))!;

    public void CopyInitFiles(TempFolder folder)
    {
        foreach (var file in Directory.GetFiles(this["init"]))
        {
            File.Copy(file, folder[Path.GetFileName(file)]);
        }
    }

    public void CopyData(TempFolder folder)
    {
        ZipFile.ExtractToDirectory(this["data.zip"], folder["data"]);
        File.Copy(this["data.yaml"], folder["data.yaml"]);
    }
}
