using System.Buffers.Binary;
using System.Text;
using QuoteCert.Fix;
using QuoteCert.Venue.Journaling;

namespace QuoteCert.Fuzz;

/// <summary>
/// Takes bytes through all that reads a client's message: the framer, the checks, the decoder and the mask. What is
/// accepted goes on to the journal and an engine. Each input is tried as it is, and with its framing put right.
/// </summary>
internal static class WireTargets
{
    private static readonly Lazy<VenueSettings> Settings = new(BuiltInMarket.Create);

    private static Participant Sender => Settings.Value.Sessions[0].Participant;

    /// <param name="bytes">The fields from 35 up to the checksum.</param>
    public static void ReadFix(byte[] bytes)
    {
        byte[] unsummed = [.. Encoding.ASCII.GetBytes($"8=FIX.4.2\u00019={bytes.Length}\u0001"), .. bytes];
        byte[] framed = [.. unsummed, .. Encoding.ASCII.GetBytes($"10={FixFramer.Checksum(unsummed):D3}\u0001")];
        foreach (var adapter in (FixAdapter[])[FixAdapter.ILink2, FixAdapter.Fix42])
        {
            foreach (var frame in (byte[][])[[.. "8=FIX.4.2\u0001"u8, .. bytes], framed])
            {
                adapter.Check(frame, Settings.Value, Sender, out var command);
                Use(adapter, frame, command);
            }
        }
    }

    public static void ReadSbe(byte[] bytes)
    {
        var framed = bytes.ToArray();
        BinaryPrimitives.TryWriteUInt16LittleEndian(framed, (ushort)framed.Length);
        foreach (var frame in (byte[][])[bytes, framed])
        {
            ILink3Adapter.Check(frame, Settings.Value, Sender, out var command);
            Use(ILink3Adapter.Instance, frame, command);
        }
    }

    private static void Use(IProtocolAdapter adapter, byte[] frame, ClientCommand? command)
    {
        adapter.Decode(frame);
        adapter.Mask(frame.ToArray());
        if (command is null)
        {
            return;
        }

        var market = Settings.Value.Market;
        var stored = new RecordReader().OpenFields(CommandEncoder.Write(new RecordWriter(), command).Written);
        var engine = new MatchingEngine(market, new EventEncoder());
        engine.Apply(command, default);
        engine.Apply(new CommandDecoder(market).Read(stored), default);
    }
}
