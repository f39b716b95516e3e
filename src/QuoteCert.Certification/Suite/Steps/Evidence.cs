using System.Globalization;
using QuoteCert.Certification.Api;
using QuoteCert.Certification.Harness;
using QuoteCert.Inspection.Decoding;
using QuoteCert.Journal.Messages;
using QuoteCert.Venue.Sessions;

namespace QuoteCert.Certification.Suite.Steps;

/// <summary>A question and its right answer, which is read from the very bytes that the client was sent.</summary>
internal sealed record Evidence(Question Question, string Expected, WireMessage Message)
{
    /// <param name="of">What the message is called in the question, such as "the partial fill".</param>
    public static Evidence From<T>(Outbound<T> report, string name, Field field, string of)
    {
        var message = report.Message ?? throw new InvalidOperationException($"No message was sent for {of}.");
        var expected = Find(message.Decode().Fields, field.Tag)
            ?? throw new InvalidOperationException($"No {field} in {of}.");
        var question = new Question(name, $"{field} of {of}", field.Tag, report.Number.Sequence)
        {
            Uuid = message.Protocol == Protocol.ILink3 ? $"{report.Number.Uuid}" : null,
        };
        return new Evidence(question, expected, message);
    }

    /// <param name="name">The questions are named by this with Size, Price and ExecId after it.</param>
    public static Evidence[] OfFill(Outbound<Fill> fill, string name = "fill", string of = "the fill") =>
    [
        From(fill, $"{name}Size", Field.LastSize, of),
        From(fill, $"{name}Price", Field.LastPrice, of),
        From(fill, $"{name}ExecId", Field.ExecId, of),
    ];

    public static Evidence[] OfAcceptance(Outbound<QuoteAck> ack, ProtocolVocabulary terms) =>
    [
        From(ack, "quoteId", Field.QuoteId, "the acknowledgment"),
        terms.IsPlainFix
            ? From(ack, "ackStatus", terms.AckStatus, "the acknowledgment")
            : From(ack, "acceptedCount", Field.Processed, "the acknowledgment"),
    ];

    public static Evidence OfRejection(Outbound<QuoteAck> ack) =>
        From(ack, "rejectReason", Field.RejectReason, "the rejection");

    public static Evidence[] OfCancel(
        Outbound<CancelAck> ack, ProtocolVocabulary terms, string of = "the cancel acknowledgment")
    {
        var status = From(ack, "ackStatus", terms.AckStatus, of);
        return terms.IsPlainFix ? [status] : [status, From(ack, "cancelledCount", Field.Processed, of)];
    }

    public static Evidence[] OfUnsolicitedCancel(Outbound<CancelAck> ack) =>
    [
        From(ack, "cancelType", Field.UnsolicitedCancelType, "the venue's cancel"),
        From(ack, "cancelledCount", Field.Processed, "the venue's cancel"),
    ];

    public static void Judge(Answer answer, Evidence[] asked)
    {
        if (!answer.Processed)
        {
            const string Remedy = "Make the system process this step's messages, and test again.";
            throw new StepFailedException(new Finding("Confirmation", "Yes", "No", Remedy));
        }

        foreach (var evidence in asked)
        {
            var given = answer.Values?.GetValueOrDefault(evidence.Question.Name);
            if (given is null || !evidence.Accepts(given))
            {
                var (name, text, tag, seqNum) = evidence.Question;
                var remedy = $"Answer '{name}' with what your system read from message {seqNum}.";
                var finding = new Finding(text, evidence.Expected, given ?? "no value", remedy) { Tag = tag };
                throw new StepFailedException(finding, evidence.Message);
            }
        }
    }

    /// <summary>The first value of a tag, at any depth.</summary>
    public static string? Find(IEnumerable<DecodedField> fields, int tag) => fields
        .Select(field => field.Tag == tag ? field.Value : Find(field.Entries?.SelectMany(entry => entry) ?? [], tag))
        .FirstOrDefault(value => value is not null);

    /// <summary>A number may be spelt any way: 12.5 and 12.50 are the same price.</summary>
    private bool Accepts(string given) =>
        given.Trim() == Expected || (Number(given) is { } number && number == Number(Expected));

    private static decimal? Number(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
