using System.Text;
using QuickFix;
using QuickFix.DataDictionary;
using QuickFix.Logger;
using QuickFix.Store;
using QuoteCert.ReferenceClient.Links;
using QuoteCert.ReferenceClient.Setup;

namespace QuoteCert.ReferenceClient.Fix;

/// <summary>
/// Makes a QuickFIX/n session and leaves the connecting to its owner. QuickFIX's socket initiator looks at the clock
/// once a second, so each logon and logout would cost up to that.
/// </summary>
internal sealed class QuickFixEngine : AbstractInitiator
{
    // The link keeps time, so that each logon can choose its own interval. This keeps QuickFIX's timers out of it.
    private const int NeverSeconds = 7 * 24 * 3600;

    private QuickFixEngine(IApplication application, SessionSettings settings)
        : base(application, new MemoryStoreFactory(), settings, (ILogFactory?)null, new UntypedMessages())
    {
    }

    /// <param name="dictionary">The XML that every inbound message is validated against.</param>
    public static (QuickFixEngine Engine, Session Session) Start(
        IApplication application, ClientOptions options, string dictionary)
    {
        // QuickFIX keeps one list of sessions for the whole process, and the qualifier tells ours apart in it.
        var isILink = options.Protocol == ClientOptions.ILink2;
        var id = new SessionID(
            UntypedMessages.BeginString,
            options.SenderCompId,
            isILink ? Identity.Operator : SessionID.NOT_SET,
            isILink ? Identity.Location : SessionID.NOT_SET,
            options.TargetCompId,
            options.TargetSubId,
            SessionID.NOT_SET,
            Guid.NewGuid().ToString("N"));

        var settings = new SessionSettings();
        settings.Set(id, Settings(isILink));
        var engine = new QuickFixEngine(application, settings);
        engine.Start();
        var session = Session.LookupSession(id) ?? throw new SessionNotFound(id);
        ValidateStrictly(session.SessionDataDictionary, dictionary);
        return (engine, session);
    }

    protected override void OnStart()
    {
    }

    protected override bool OnPoll(double timeout) => false;

    protected override void OnStop()
    {
    }

    protected override void DoConnect(Session session, SettingsDictionary settings)
    {
    }

    private static SettingsDictionary Settings(bool isILink)
    {
        var settings = new SettingsDictionary();
        settings.SetString(SessionSettings.CONNECTION_TYPE, "initiator");
        settings.SetBool(SessionSettings.NON_STOP_SESSION, true);
        settings.SetLong(SessionSettings.HEARTBTINT, NeverSeconds);
        settings.SetLong(SessionSettings.LOGON_TIMEOUT, NeverSeconds);
        settings.SetLong(SessionSettings.LOGOUT_TIMEOUT, NeverSeconds);
        settings.SetBool(SessionSettings.CHECK_LATENCY, false);
        settings.SetBool(SessionSettings.ENABLE_LAST_MSG_SEQ_NUM_PROCESSED, isILink);
        settings.SetBool(SessionSettings.USE_DATA_DICTIONARY, false);
        return settings;
    }

    /// <summary>
    /// Fills the session's empty dictionary from memory. The settings can only name a file, which QuickFIX/n leaves
    /// open, so that Windows cannot delete it.
    /// </summary>
    private static void ValidateStrictly(DataDictionary dictionary, string xml)
    {
        dictionary.Load(new MemoryStream(Encoding.UTF8.GetBytes(xml)));
        dictionary.CheckUserDefinedFields = dictionary.CheckFieldsOutOfOrder = dictionary.CheckFieldsHaveValues = true;
        dictionary.AllowUnknownMessageFields = dictionary.AllowUnknownEnumValues = false;
    }
}
