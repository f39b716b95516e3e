using QuoteCert.Journal.Codecs;
using QuoteCert.Journal.Recovery;
using QuoteCert.Journal.Sessions;
using QuoteCert.Journal.Storage;

namespace QuoteCert.Fuzz;

/// <summary>
/// Reads bytes as the records of a journal, as a restart does. No mutation would get past the checksums, so it starts
/// behind them.
/// </summary>
internal static class JournalTarget
{
    /// <summary>False if the bytes are rejected. Any exception is a finding.</summary>
    public static bool Read(byte[] records, int format = RecordWriter.Format)
    {
        var (sessions, replayer) = (new SessionStore(maxBytes: 1 << 20), new Replayer());
        try
        {
            for (var reader = new RecordReader().Open(records, format); reader.Next();)
            {
                sessions.Read(reader, new Position(1, reader.Offset));
            }

            for (var reader = new RecordReader().Open(records, format); reader.Next();)
            {
                replayer.Read(reader);
            }

            if (replayer.Engine is not null)
            {
                replayer.CarryOver(SmallMarket.Create().Market, _ => { });
            }

            return true;
        }
        catch (Exception e) when (e is InvalidDataException or NewerJournalException)
        {
            return false;
        }
    }
}
