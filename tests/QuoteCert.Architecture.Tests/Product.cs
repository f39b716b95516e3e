using System.Reflection;
using ArchUnitNET.Loader;

namespace QuoteCert.Architecture.Tests;

/// <summary>Which of the product's types use which others, as compiled.</summary>
internal static class Product
{
    /// <summary>Every folder under <c>src</c>, so that a new project cannot escape the rules.</summary>
    public static IReadOnlyList<string> Projects { get; } =
    [
        .. Directory.GetDirectories(Path.Combine(Checkout.Root, "src"))
            .Select(folder => Path.GetFileName(folder)["QuoteCert.".Length..]),
    ];

    public static IReadOnlyList<Use> Uses { get; } = Load();

    private static Use[] Load()
    {
        var assemblies = Projects.Select(name => Assembly.Load(name == "Cli" ? "quotecert" : $"QuoteCert.{name}"));
        return
        [
            .. from type in new ArchLoader().LoadAssemblies([.. assemblies]).Build().Types
               where type.FullName.StartsWith("QuoteCert.", StringComparison.Ordinal)
               from target in type.Dependencies.Select(dependency => dependency.Target).Distinct()
               where !target.IsGenericParameter
               select new Use(type.Namespace.FullName, type.Name, target.Namespace.FullName, target.Name),
        ];
    }
}

internal sealed record Use(string FromNamespace, string FromType, string ToNamespace, string ToType)
{
    public string? FromProject => ProjectOf(FromNamespace);

    /// <summary>Null for a type that is not ours.</summary>
    public string? ToProject => ProjectOf(ToNamespace);

    public override string ToString() => $"{FromNamespace}.{FromType} uses {ToNamespace}.{ToType}";

    private static string? ProjectOf(string name) => name.Split('.') switch
    {
        ["QuoteCert"] => "Common",
        ["QuoteCert", var project, ..] => project,
        _ => null,
    };
}
