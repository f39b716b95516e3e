using System.Buffers.Binary;
using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace QuoteCert.Compatibility.Tests;

/// <summary>Resumes a UUID, and quotes with the party details that were registered under it as 1.</summary>
internal sealed class ILink3Client(RunningVenue venue, string session, ulong uuid, int nextNumber)
    : Client(venue, "ilink3", nextNumber)
{
    private const int HeaderLength = 12;
    private const ushort Establish = 503, EstablishmentAck = 504, Sequence = 506;
    private const ushort RetransmitRequest = 508, Retransmission = 509, MassQuote = 517, MassQuoteAck = 545;
    private const byte Null = 255;

    private static readonly byte[] Secret = Base64Url.DecodeFromChars("dGVzdC1rZXktZm9yLWxvY2FsLXNpbXVsYXRvci0-Pz8");

    private readonly RunningVenue _venue = venue;

    private static long Now => (DateTime.UtcNow - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;

    public override async Task<int> LogOnAsync()
    {
        const ushort KeepAlive = 60_000;
        var now = Now;
        var signed = $"{now}\n{uuid}\n{session}\n001\nPin\n1\nPin\n{NextNumber}\n{KeepAlive}";
        var block = Pack(
            HMACSHA256.HashData(Secret, Encoding.ASCII.GetBytes(signed)), Text("demo", 20),
            Text("Pin", 30), Text("1", 10), Text("Pin", 10), uuid, now, NextNumber, Text(session, 3), Text("001", 5),
            KeepAlive);
        await SendAsync(Establish, block, tail: [0, 0]);
        return BinaryPrimitives.ReadInt32LittleEndian((await ReadAsync(EstablishmentAck)).AsSpan(HeaderLength + 16));
    }

    public override async Task QuoteAsync(Option option)
    {
        var number = NextNumber++;
        var block = Pack(
            1L, Now, (byte)0, number, Text("op1", 20), ulong.MaxValue, Text("US,IL", 5), number,
            new byte[] { 1, 0, Null, Null }, new byte[60], Null);
        var entries = Pack(
            (ushort)38, (byte)1, (long)(option.Bid * 1e9m), (long)(option.Offer * 1e9m), 1, option.SecurityId, 10, 10,
            int.MaxValue, (ushort)1);
        await SendAsync(MassQuote, block, entries);
        await ReadAsync(MassQuoteAck);
        Assert.NotEmpty((await _venue.GetAsync($"/api/books/{option.SecurityId}"))["bids"]!.AsArray());
    }

    public override async Task<List<string>> ResendAsync(int last)
    {
        await SendAsync(RetransmitRequest, Pack(uuid, ulong.MaxValue, Now, 1, (ushort)last), tail: []);
        await ReadAsync(Retransmission);
        var resent = new List<string>();
        while (resent.Count < last)
        {
            resent.Add(Convert.ToHexStringLower(await ReadAsync()));
        }

        return resent;
    }

    public override string Lasting(string message, int firstAfterKill)
    {
        var frame = Convert.FromHexString(message);
        var number = BinaryPrimitives.ReadInt32LittleEndian(frame.AsSpan(HeaderLength));
        return number < firstAfterKill ? message : $"{number}: template {TemplateOf(frame)}";
    }

    private static ushort TemplateOf(byte[] frame) => BinaryPrimitives.ReadUInt16LittleEndian(frame.AsSpan(6));

    private static byte[] Text(string text, int length) => Encoding.ASCII.GetBytes(text.PadRight(length, '\0'));

    private static byte[] Pack(params object[] values) =>
    [
        .. values.SelectMany(value => value switch
        {
            byte number => [number],
            ushort number => BitConverter.GetBytes(number),
            int number => BitConverter.GetBytes(number),
            long number => BitConverter.GetBytes(number),
            ulong number => BitConverter.GetBytes(number),
            _ => (byte[])value,
        }),
    ];

    private async Task SendAsync(ushort template, byte[] block, byte[] tail)
    {
        const ushort Marker = 0xCAFE, Schema = 8, Version = 9;
        var length = (ushort)(HeaderLength + block.Length + tail.Length);
        await Stream.WriteAsync(
            Pack(length, Marker, (ushort)block.Length, template, Schema, Version, block, tail), Patience);
    }

    private async Task<byte[]> ReadAsync(ushort? expected = null)
    {
        byte[] frame;
        do
        {
            frame = new byte[2];
            await Stream.ReadExactlyAsync(frame, Patience);
            Array.Resize(ref frame, BinaryPrimitives.ReadUInt16LittleEndian(frame));
            await Stream.ReadExactlyAsync(frame.AsMemory(2), Patience);
        }
        while (TemplateOf(frame) == Sequence);

        Assert.True(
            expected is null || TemplateOf(frame) == expected,
            $"Expected {expected}, got {TemplateOf(frame)}: {Encoding.ASCII.GetString(frame).Replace("\0", "")}");
        return frame;
    }
}
