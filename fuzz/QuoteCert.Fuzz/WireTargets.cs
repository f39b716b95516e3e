using System.Buffers.Binary;
using System.Text;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Engine;
using QuoteCert.Fix.Wire;
using QuoteCert.Gateways.Fix;
using QuoteCert.Gateways.ILink3;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Codecs;
using QuoteCert.Sbe.ILink3;
using QuoteCert.Venue.Settings;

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
        foreach (var fix in (FixProtocol[])[FixProtocol.ILink2, FixProtocol.Fix42])
        {
            foreach (var frame in (byte[][])[[.. "8=FIX.4.2\u0001"u8, .. bytes], framed])
            {
                fix.Check(frame, Settings.Value, Sender, out var command);
                Credentials.Mask(frame.ToArray());
                Use(fix.Protocol, frame, command);
            }
        }
    }

    public static void ReadSbe(byte[] bytes)
    {
        var framed = bytes.ToArray();
        BinaryPrimitives.TryWriteUInt16LittleEndian(framed, (ushort)framed.Length);
        foreach (var frame in (byte[][])[bytes, framed])
        {
            ILink3Check.Of(frame, Settings.Value, Sender, out var command);
            Signature.Mask(frame.ToArray());
            Use(Protocol.ILink3, frame, command);
        }
    }

    private static void Use(Protocol protocol, byte[] frame, ClientCommand? command)
    {
        protocol.Decode(frame);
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
