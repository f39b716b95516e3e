namespace QuoteCert.Fix.Wire;

/// <summary>The values of tag 35 that the venue reads or writes.</summary>
public static class MsgType
{
    public const char Heartbeat = '0';
    public const char TestRequest = '1';
    public const char ResendRequest = '2';
    public const char Reject = '3';
    public const char SequenceReset = '4';
    public const char Logout = '5';
    public const char ExecutionReport = '8';
    public const char OrderCancelReject = '9';
    public const char Logon = 'A';
    public const char NewOrder = 'D';
    public const char OrderCancel = 'F';
    public const char OrderReplace = 'G';
    public const char QuoteRequest = 'R';
    public const char QuoteCancel = 'Z';
    public const char QuoteStatusRequest = 'a';
    public const char QuoteAck = 'b';
    public const char SecurityDefinitionRequest = 'c';
    public const char MassQuote = 'i';
    public const char BusinessReject = 'j';
    public const char NewOrderCross = 's';

    public static bool IsOrder(char type) => type is NewOrder or OrderCancel or OrderReplace;

    /// <summary>Whether the type belongs to the session layer, and so is gap-filled rather than resent.</summary>
    public static bool IsAdministrative(char type) => type is (>= Heartbeat and <= Logout) or Logon;

    /// <summary>Whether the application never sees it. To answer a reject with another could go on for ever.</summary>
    public static bool EndsAtSession(char type) => IsAdministrative(type) || type == BusinessReject;
}
