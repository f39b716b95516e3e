using System.Text.Json.Serialization;
using QuoteCert.Fix;

namespace QuoteCert.Venue.Gateways.Fix;

/// <summary>Journals hold this JSON, so its names may not change.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(FixRoute))]
internal sealed partial class FixMemoJson : JsonSerializerContext;
