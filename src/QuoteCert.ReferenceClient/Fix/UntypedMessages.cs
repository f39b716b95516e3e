using QuickFix;
using QuickFix.Fields;

namespace QuoteCert.ReferenceClient.Fix;

/// <summary>The dictionary alone shapes messages, as QuickFIX's generated classes know no CME tag.</summary>
public sealed class UntypedMessages : IMessageFactory
{
    public const string BeginString = "FIX.4.2";

    public static Message New(string type)
    {
        var message = new Message();
        message.Header.SetField(new MsgType(type));
        return message;
    }

    public ICollection<string> GetSupportedBeginStrings() => [BeginString];

    public Message Create(string beginString, string msgType) => New(msgType);

    public Message Create(string beginString, ApplVerID applVerId, string msgType) => New(msgType);

    public Group? Create(string beginString, string msgType, int groupCounterTag) => null;
}
