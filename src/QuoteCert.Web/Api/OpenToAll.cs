namespace QuoteCert.Web.Api;

/// <summary>Marks a route that needs no access token, since it tells nothing of the market.</summary>
internal sealed class OpenToAll;
