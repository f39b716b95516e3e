using System.Runtime.InteropServices;
using QuoteCert.Sbe.ILink3.Messages;
using QuoteCert.Sbe.Values;

namespace QuoteCert.Sbe.ILink3;

/// <summary>Who sent a business message, and its ID. Every answer repeats these. What did not come is null.</summary>
/// <param name="Reference">The client's own number for the request, such as its QuoteID or OrderRequestID.</param>
public readonly record struct RequestHeader(
    Text<N20> SenderID, Text<N5> Location, OrderEntry? Manual, ulong? PartyDetailsId, ulong? Reference)
{
    public static RequestHeader Of(in SbeMessage message) =>
        message.Layout is null && ClientTemplate.Find(message.TemplateId)?.Offsets is { } offsets
            ? offsets.Read(message.Block)
            : new(
                message.Field<Text<N20>>(Tags.SenderID).GetValueOrDefault(),
                message.Field<Text<N5>>(Tags.Location).GetValueOrDefault(),
                message.Field<OrderEntry>(Tags.ManualOrderIndicator),
                message.Field<ulong>(Tags.PartyDetailsListReqID),
                message.Field<uint>(Tags.QuoteID)
                    ?? message.Field<ulong>(Tags.OrderRequestID)
                    ?? message.Field<ulong>(Tags.QuoteReqID));

    /// <summary>Where a template keeps these fields. The defaults are the usual places.</summary>
    internal sealed record Offsets(
        int? Location,
        int? Reference = 8,
        int? QuoteId = null,
        int? PartyDetails = 0,
        int? Manual = 16,
        int? Sender = 21)
    {
        public RequestHeader Read(ReadOnlySpan<byte> block) => new(
            At<Text<N20>>(block, Sender).GetValueOrDefault(),
            At<Text<N5>>(block, Location).GetValueOrDefault(),
            At<OrderEntry>(block, Manual),
            At<ulong>(block, PartyDetails),
            At<uint>(block, QuoteId) ?? At<ulong>(block, Reference));

        private static T? At<T>(ReadOnlySpan<byte> block, int? offset)
            where T : unmanaged =>
            offset <= block.Length && MemoryMarshal.TryRead<T>(block[offset.Value..], out var value) ? value : null;
    }
}
