using System.Text.Json.Serialization;
using QuoteCert.Fix.Sessions;

namespace QuoteCert.Gateways.Fix;

/// <summary>Journals hold this JSON, so its names may not change.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(FixRoute))]
internal sealed partial class FixSessionStateJson : JsonSerializerContext;
