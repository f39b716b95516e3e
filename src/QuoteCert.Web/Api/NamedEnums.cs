using System.Text.Json;
using System.Text.Json.Serialization;
using QuoteCert.Certification.Api;

namespace QuoteCert.Web.Api;

/// <summary>
/// Reads an enum by exactly one of its names. The stock converter takes a list as flags, and would close a market that
/// was asked to be "preOpen,paused".
/// </summary>
internal sealed class NamedEnums : JsonConverterFactory
{
    public static IEnumerable<string> NamesOf(Type type) => Enum.GetValues(type).Cast<object>().Select(NameOf);

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsEnum;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(Converter<>).MakeGenericType(typeToConvert))!;

    private static string NameOf(object value) => (string)JsonSerializer.SerializeToNode(value, ApiJson.Options)!;

    private sealed class Converter<T> : JsonConverter<T>
        where T : struct, Enum
    {
        private readonly Dictionary<T, string> _names = Enum.GetValues<T>().ToDictionary(v => v, v => NameOf(v));

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var text = reader.TokenType == JsonTokenType.String ? reader.GetString() : null;
            var named = _names.FirstOrDefault(each => each.Value.Equals(text, StringComparison.OrdinalIgnoreCase));
            return named.Value is null ? throw new JsonException() : named.Key;
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(_names[value]);

        public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WritePropertyName(_names[value]);
    }
}
