using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace QuoteCert.Web.Api;

/// <summary>Says what is wrong with a request's JSON in the API's terms. The serializer would name C# types.</summary>
internal static class BodyFaults
{
    private static readonly JsonSerializerOptions Options = ApiRoutes.Configure(
        new JsonSerializerOptions(JsonSerializerDefaults.Web) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() });

    public static string Missing(Type body) => $"The request has no body. Send {Expectation(body)}.";

    public static string Describe(JsonException fault, Type body)
    {
        if (fault.InnerException is JsonException)
        {
            return $"The body is not JSON at line {fault.LineNumber + 1}, column {fault.BytePositionInLine + 1}. "
                + $"Send {Expectation(body)}.";
        }

        var (type, path) = (body, (fault.Path ?? "$").TrimStart('$', '.'));
        foreach (var name in path.Split(['.', '['], StringSplitOptions.RemoveEmptyEntries))
        {
            var info = Options.GetTypeInfo(type);
            var field = info.Properties.FirstOrDefault(p => p.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if ((info.ElementType ?? field?.PropertyType) is not { } inner)
            {
                return $"There is no field '{path}'. Send {Expectation(type)}.";
            }

            type = inner;
        }

        return $"{(path == "" ? "The body" : $"The field '{path}'")} must be {Expectation(type)}.";
    }

    private static string Expectation(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var info = Options.GetTypeInfo(type);
        return info.Kind switch
        {
            JsonTypeInfoKind.Object => "an object with " + string.Join(
                ", ", info.Properties.Select(field => field.IsRequired ? $"{field.Name} (required)" : field.Name)),
            JsonTypeInfoKind.Dictionary => "an object",
            JsonTypeInfoKind.Enumerable => "an array",
            _ when type.IsEnum => "one of " + string.Join(", ", NamedEnums.NamesOf(type).Select(name => $"\"{name}\"")),
            _ when type == typeof(bool) => "true or false",
            _ when type == typeof(string) => "a string",
            _ when type == typeof(int) => $"a whole number, up to {int.MaxValue}",
            _ => "a number",
        };
    }
}
