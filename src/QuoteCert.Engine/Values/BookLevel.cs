namespace QuoteCert.Engine.Values;

public readonly record struct BookLevel(Price Price, long Size, int Orders);
