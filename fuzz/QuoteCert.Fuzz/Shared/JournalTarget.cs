using QuoteCert.Venue.Journaling;

namespace QuoteCert.Fuzz;

/// <summary>
/// Reads bytes as the records of a journal, as a restart does. No mutation would get past the checksums, so it starts
/// behind them.
/// </summary>
internal static class JournalTarget
{
    /// <summary>False if the bytes are refused. Any exception is a finding.</summary>
    public static bool Read(byte[] records)
    {
        var (ledger, replayer) = (new Ledger(maxBytes: 1 << 20), new Replayer());
        try
        {
            for (var reader = new RecordReader().Open(records); reader.Next();)
            {
                ledger.Read(reader, new Position(1, reader.Offset));
            }

            for (var reader = new RecordReader().Open(records); reader.Next();)
            {
                replayer.Read(reader);
            }

            if (replayer.Engine is not null)
            {
                replayer.CarryOver(SmallMarket.Create().Market, _ => { });
            }

            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
