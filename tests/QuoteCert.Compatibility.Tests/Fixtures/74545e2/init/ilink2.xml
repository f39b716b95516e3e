<fix type="FIX" major="4" minor="2" servicepack="0">
  <header>
    <field name="BeginString" required="Y" />
    <field name="BodyLength" required="Y" />
    <field name="MsgType" required="Y" />
    <field name="MsgSeqNum" required="Y" />
    <field name="LastMsgSeqNumProcessed" required="N" />
    <field name="SendingTime" required="Y" />
    <field name="SenderCompID" required="Y" />
    <field name="SenderSubID" required="N" />
    <field name="TargetCompID" required="Y" />
    <field name="TargetSubID" required="N" />
    <field name="SenderLocationID" required="N" />
    <field name="TargetLocationID" required="N" />
    <field name="PossDupFlag" required="N" />
    <field name="PossResend" required="N" />
    <field name="OrigSendingTime" required="N" />
  </header>
  <messages>
    <message name="Heartbeat" msgtype="0" msgcat="admin">
      <field name="TestReqID" required="N" />
    </message>
    <message name="TestRequest" msgtype="1" msgcat="admin">
      <field name="TestReqID" required="Y" />
    </message>
    <message name="ResendRequest" msgtype="2" msgcat="admin">
      <field name="BeginSeqNo" required="Y" />
      <field name="EndSeqNo" required="Y" />
    </message>
    <message name="Reject" msgtype="3" msgcat="admin">
      <field name="RefSeqNum" required="Y" />
      <field name="RefTagID" required="N" />
      <field name="RefMsgType" required="N" />
      <field name="SessionRejectReason" required="N" />
      <field name="Text" required="N" />
      <field name="ManualOrderIndicator" required="N" />
    </message>
    <message name="SequenceReset" msgtype="4" msgcat="admin">
      <field name="GapFillFlag" required="N" />
      <field name="NewSeqNo" required="Y" />
    </message>
    <message name="Logout" msgtype="5" msgcat="admin">
      <field name="Text" required="N" />
      <field name="NextExpectedMsgSeqNum" required="N" />
    </message>
    <message name="Logon" msgtype="A" msgcat="admin">
      <field name="RawDataLength" required="N" />
      <field name="RawData" required="N" />
      <field name="EncryptMethod" required="N" />
      <field name="HeartBtInt" required="Y" />
      <field name="ResetSeqNumFlag" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="EncryptedPasswordMethod" required="N" />
      <field name="EncryptedPasswordLen" required="N" />
      <field name="EncryptedPassword" required="N" />
      <field name="ApplicationSystemName" required="N" />
      <field name="TradingSystemVersion" required="N" />
      <field name="ApplicationSystemVendor" required="N" />
    </message>
    <message name="MassQuote" msgtype="i" msgcat="app">
      <field name="QuoteReqID" required="N" />
      <field name="QuoteID" required="Y" />
      <field name="MMAccount" required="Y" />
      <field name="ManualOrderIndicator" required="Y" />
      <field name="CustOrderHandlingInst" required="N" />
      <field name="CustomerOrFirm" required="Y" />
      <field name="CtiCode" required="Y" />
      <field name="SelfMatchPreventionID" required="N" />
      <field name="SelfMatchPreventionInstruction" required="N" />
      <field name="MMProtectionReset" required="N" />
      <field name="QuoteResponseLevel" required="N" />
      <field name="Memo" required="N" />
      <group name="NoQuoteSets" required="Y">
        <field name="QuoteSetID" required="Y" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="TotQuoteEntries" required="N" />
        <group name="NoQuoteEntries" required="Y">
          <field name="QuoteEntryID" required="Y" />
          <field name="Symbol" required="N" />
          <field name="SecurityDesc" required="Y" />
          <field name="SecurityType" required="N" />
          <field name="SecurityID" required="N" />
          <field name="IDSource" required="N" />
          <field name="TransactTime" required="N" />
          <field name="BidPx" required="N" />
          <field name="BidSize" required="N" />
          <field name="OfferPx" required="N" />
          <field name="OfferSize" required="N" />
        </group>
      </group>
    </message>
    <message name="QuoteCancel" msgtype="Z" msgcat="app">
      <field name="QuoteID" required="Y" />
      <field name="QuoteCancelType" required="Y" />
      <field name="ManualOrderIndicator" required="Y" />
      <field name="CustOrderHandlingInst" required="N" />
      <field name="Memo" required="N" />
      <group name="NoQuoteEntries" required="Y">
        <field name="Symbol" required="Y" />
        <field name="SecurityDesc" required="N" />
        <field name="QuoteSetID" required="N" />
        <field name="BidSize" required="N" />
        <field name="OfferSize" required="N" />
      </group>
    </message>
    <message name="QuoteRequest" msgtype="R" msgcat="app">
      <field name="QuoteReqID" required="Y" />
      <field name="ManualOrderIndicator" required="N" />
      <field name="CustOrderHandlingInst" required="N" />
      <group name="NoRelatedSym" required="Y">
        <field name="Symbol" required="Y" />
        <field name="OrderQty" required="N" />
        <field name="Side" required="N" />
        <field name="TransactTime" required="N" />
        <field name="SecurityDesc" required="Y" />
        <field name="SecurityType" required="N" />
        <field name="QuoteType" required="N" />
      </group>
    </message>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="Side" required="Y" />
      <field name="TransactTime" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityDesc" required="Y" />
      <field name="SecurityType" required="N" />
      <field name="ManualOrderIndicator" required="Y" />
      <field name="CustOrderHandlingInst" required="N" />
      <field name="CorrelationClOrdID" required="N" />
      <field name="Memo" required="N" />
      <field name="OrderQty" required="Y" />
      <field name="OrdType" required="Y" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="HandlInst" required="N" />
      <field name="StopPx" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxShow" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="CtiCode" required="N" />
      <field name="SelfMatchPreventionID" required="N" />
      <field name="SelfMatchPreventionInstruction" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
      </group>
      <field name="GiveUpFirm" required="N" />
      <field name="CmtaGiveupCD" required="N" />
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="Side" required="Y" />
      <field name="TransactTime" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityDesc" required="Y" />
      <field name="SecurityType" required="N" />
      <field name="ManualOrderIndicator" required="Y" />
      <field name="CustOrderHandlingInst" required="N" />
      <field name="CorrelationClOrdID" required="N" />
      <field name="Memo" required="N" />
      <field name="OrderID" required="Y" />
      <field name="OrigClOrdID" required="N" />
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="Side" required="Y" />
      <field name="TransactTime" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityDesc" required="Y" />
      <field name="SecurityType" required="N" />
      <field name="ManualOrderIndicator" required="Y" />
      <field name="CustOrderHandlingInst" required="N" />
      <field name="CorrelationClOrdID" required="N" />
      <field name="Memo" required="N" />
      <field name="OrderQty" required="Y" />
      <field name="OrdType" required="Y" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="HandlInst" required="N" />
      <field name="StopPx" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxShow" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="CtiCode" required="N" />
      <field name="SelfMatchPreventionID" required="N" />
      <field name="SelfMatchPreventionInstruction" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
      </group>
      <field name="GiveUpFirm" required="N" />
      <field name="CmtaGiveupCD" required="N" />
      <field name="OrderID" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="OFMOverride" required="N" />
    </message>
    <message name="QuoteAcknowledgement" msgtype="b" msgcat="app">
      <field name="QuoteReqID" required="N" />
      <field name="QuoteAckStatus" required="Y" />
      <field name="QuoteID" required="N" />
      <field name="QuoteRejectReason" required="N" />
      <field name="ManualOrderIndicator" required="N" />
      <field name="MMAccount" required="N" />
      <field name="CancelledSymbol" required="N" />
      <field name="NoProcessedEntries" required="N" />
      <field name="MMProtectionReset" required="N" />
      <field name="UnsolicitedCancelType" required="N" />
      <field name="SelfMatchPreventionID" required="N" />
      <field name="ExchangeQuoteReqID" required="N" />
      <field name="Text" required="N" />
      <group name="NoQuoteSets" required="N">
        <field name="QuoteSetID" required="N" />
        <field name="TotQuoteEntries" required="N" />
        <group name="NoQuoteEntries" required="N">
          <field name="QuoteEntryID" required="N" />
          <field name="Symbol" required="N" />
          <field name="SecurityDesc" required="N" />
          <field name="SecurityType" required="N" />
          <field name="SecurityID" required="N" />
          <field name="IDSource" required="N" />
          <field name="QuoteEntryRejectReason" required="N" />
        </group>
      </group>
      <field name="TotQuoteEntries" required="N" />
      <group name="NoQuoteEntries" required="N">
        <field name="QuoteEntryID" required="N" />
        <field name="Symbol" required="N" />
        <field name="SecurityDesc" required="N" />
        <field name="SecurityType" required="N" />
        <field name="SecurityID" required="N" />
        <field name="IDSource" required="N" />
        <field name="QuoteEntryRejectReason" required="N" />
      </group>
    </message>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="Account" required="N" />
      <field name="AvgPx" required="Y" />
      <field name="ClOrdID" required="N" />
      <field name="CumQty" required="Y" />
      <field name="ExecID" required="Y" />
      <field name="ExecRefID" required="N" />
      <field name="ExecTransType" required="Y" />
      <field name="LastPx" required="N" />
      <field name="LastShares" required="N" />
      <field name="OrderID" required="Y" />
      <field name="OrderQty" required="N" />
      <field name="OrdStatus" required="Y" />
      <field name="OrdType" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="Price" required="N" />
      <field name="SecurityID" required="N" />
      <field name="Side" required="Y" />
      <field name="Symbol" required="N" />
      <field name="Text" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="TransactTime" required="N" />
      <field name="TradeDate" required="N" />
      <field name="OrdRejReason" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="ExecType" required="Y" />
      <field name="LeavesQty" required="N" />
      <field name="SecurityType" required="N" />
      <field name="ContraTrader" required="N" />
      <field name="ContraBroker" required="N" />
      <field name="MultiLegReportingType" required="N" />
      <field name="ManualOrderIndicator" required="N" />
      <field name="AggressorIndicator" required="N" />
      <field name="SelfMatchPreventionID" required="N" />
      <field name="MDTradeEntryID" required="N" />
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="Account" required="N" />
      <field name="ClOrdID" required="Y" />
      <field name="ExecID" required="N" />
      <field name="OrderID" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="SecurityID" required="N" />
      <field name="Text" required="N" />
      <field name="TransactTime" required="N" />
      <field name="CxlRejReason" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="CxlRejResponseTo" required="Y" />
      <field name="ManualOrderIndicator" required="N" />
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="RefSeqNum" required="N" />
      <field name="RefMsgType" required="Y" />
      <field name="BusinessRejectRefID" required="N" />
      <field name="BusinessRejectReason" required="Y" />
      <field name="Text" required="N" />
    </message>
  </messages>
  <trailer>
    <field name="CheckSum" required="Y" />
  </trailer>
  <components />
  <fields>
    <field number="1" name="Account" type="STRING" />
    <field number="6" name="AvgPx" type="PRICE" />
    <field number="7" name="BeginSeqNo" type="SEQNUM" />
    <field number="8" name="BeginString" type="STRING" />
    <field number="9" name="BodyLength" type="LENGTH" />
    <field number="10" name="CheckSum" type="STRING" />
    <field number="11" name="ClOrdID" type="STRING" />
    <field number="14" name="CumQty" type="QTY" />
    <field number="16" name="EndSeqNo" type="SEQNUM" />
    <field number="17" name="ExecID" type="STRING" />
    <field number="19" name="ExecRefID" type="STRING" />
    <field number="20" name="ExecTransType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="CANCEL" />
      <value enum="2" description="CORRECT" />
      <value enum="3" description="STATUS" />
    </field>
    <field number="21" name="HandlInst" type="CHAR">
      <value enum="1" description="AUTOMATED_PRIVATE" />
      <value enum="2" description="AUTOMATED_PUBLIC" />
      <value enum="3" description="MANUAL" />
    </field>
    <field number="22" name="IDSource" type="STRING">
      <value enum="8" description="EXCHANGE_SYMBOL" />
      <value enum="1" description="CUSIP" />
      <value enum="2" description="SEDOL" />
      <value enum="3" description="QUIK" />
      <value enum="4" description="ISIN" />
      <value enum="5" description="RIC" />
      <value enum="6" description="ISO_CURRENCY" />
      <value enum="7" description="ISO_COUNTRY" />
      <value enum="9" description="CTA" />
    </field>
    <field number="31" name="LastPx" type="PRICE" />
    <field number="32" name="LastShares" type="QTY" />
    <field number="34" name="MsgSeqNum" type="SEQNUM" />
    <field number="35" name="MsgType" type="STRING">
      <value enum="i" description="MASS_QUOTE" />
      <value enum="b" description="QUOTE_ACKNOWLEDGEMENT" />
      <value enum="0" description="HEARTBEAT" />
      <value enum="1" description="TEST_REQUEST" />
      <value enum="2" description="RESEND_REQUEST" />
      <value enum="3" description="REJECT" />
      <value enum="4" description="SEQUENCE_RESET" />
      <value enum="5" description="LOGOUT" />
      <value enum="6" description="INDICATION_OF_INTEREST" />
      <value enum="7" description="ADVERTISEMENT" />
      <value enum="8" description="EXECUTION_REPORT" />
      <value enum="9" description="ORDER_CANCEL_REJECT" />
      <value enum="A" description="LOGON" />
      <value enum="B" description="NEWS" />
      <value enum="C" description="EMAIL" />
      <value enum="D" description="NEW_ORDER_SINGLE" />
      <value enum="E" description="NEW_ORDER_LIST" />
      <value enum="F" description="ORDER_CANCEL_REQUEST" />
      <value enum="G" description="ORDER_CANCEL_REPLACE_REQUEST" />
      <value enum="H" description="ORDER_STATUS_REQUEST" />
      <value enum="J" description="ALLOCATION" />
      <value enum="K" description="LIST_CANCEL_REQUEST" />
      <value enum="L" description="LIST_EXECUTE" />
      <value enum="M" description="LIST_STATUS_REQUEST" />
      <value enum="N" description="LIST_STATUS" />
      <value enum="P" description="ALLOCATION_ACK" />
      <value enum="Q" description="DONT_KNOW_TRADE" />
      <value enum="R" description="QUOTE_REQUEST" />
      <value enum="S" description="QUOTE" />
      <value enum="T" description="SETTLEMENT_INSTRUCTIONS" />
      <value enum="V" description="MARKET_DATA_REQUEST" />
      <value enum="W" description="MARKET_DATA_SNAPSHOT" />
      <value enum="X" description="MARKET_DATA_INCREMENTAL_REFRESH" />
      <value enum="Y" description="MARKET_DATA_REQUEST_REJECT" />
      <value enum="Z" description="QUOTE_CANCEL" />
      <value enum="a" description="QUOTE_STATUS_REQUEST" />
      <value enum="c" description="SECURITY_DEFINITION_REQUEST" />
      <value enum="d" description="SECURITY_DEFINITION" />
      <value enum="e" description="SECURITY_STATUS_REQUEST" />
      <value enum="f" description="SECURITY_STATUS" />
      <value enum="g" description="TRADING_SESSION_STATUS_REQUEST" />
      <value enum="h" description="TRADING_SESSION_STATUS" />
      <value enum="j" description="BUSINESS_MESSAGE_REJECT" />
      <value enum="k" description="BID_REQUEST" />
      <value enum="l" description="BID_RESPONSE" />
      <value enum="m" description="LIST_STRIKE_PRICE" />
    </field>
    <field number="36" name="NewSeqNo" type="SEQNUM" />
    <field number="37" name="OrderID" type="STRING" />
    <field number="38" name="OrderQty" type="QTY" />
    <field number="39" name="OrdStatus" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIALLY_FILLED" />
      <value enum="2" description="FILLED" />
      <value enum="4" description="CANCELED" />
      <value enum="5" description="REPLACED" />
      <value enum="8" description="REJECTED" />
      <value enum="C" description="EXPIRED" />
      <value enum="H" description="TRADE_CANCELED" />
      <value enum="U" description="UNDEFINED" />
    </field>
    <field number="40" name="OrdType" type="CHAR">
      <value enum="1" description="MARKET_WITH_PROTECTION" />
      <value enum="2" description="LIMIT" />
      <value enum="3" description="STOP_WITH_PROTECTION" />
      <value enum="4" description="STOP_LIMIT" />
      <value enum="K" description="MARKET_LIMIT" />
    </field>
    <field number="41" name="OrigClOrdID" type="STRING" />
    <field number="43" name="PossDupFlag" type="BOOLEAN" />
    <field number="44" name="Price" type="PRICE" />
    <field number="45" name="RefSeqNum" type="SEQNUM" />
    <field number="48" name="SecurityID" type="STRING" />
    <field number="49" name="SenderCompID" type="STRING" />
    <field number="50" name="SenderSubID" type="STRING" />
    <field number="52" name="SendingTime" type="UTCTIMESTAMP" />
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY" />
      <value enum="2" description="SELL" />
      <value enum="8" description="CROSS" />
    </field>
    <field number="55" name="Symbol" type="STRING" />
    <field number="56" name="TargetCompID" type="STRING" />
    <field number="57" name="TargetSubID" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="59" name="TimeInForce" type="CHAR">
      <value enum="0" description="DAY" />
      <value enum="1" description="GOOD_TILL_CANCEL" />
      <value enum="3" description="FILL_AND_KILL" />
      <value enum="4" description="FILL_OR_KILL" />
      <value enum="6" description="GOOD_TILL_DATE" />
    </field>
    <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
    <field number="75" name="TradeDate" type="LOCALMKTDATE" />
    <field number="78" name="NoAllocs" type="NUMINGROUP" />
    <field number="79" name="AllocAccount" type="STRING" />
    <field number="95" name="RawDataLength" type="LENGTH" />
    <field number="96" name="RawData" type="DATA" />
    <field number="97" name="PossResend" type="BOOLEAN" />
    <field number="98" name="EncryptMethod" type="INT">
      <value enum="0" description="NONE" />
    </field>
    <field number="99" name="StopPx" type="PRICE" />
    <field number="102" name="CxlRejReason" type="INT">
      <value enum="0" description="OTHER" />
      <value enum="1003" description="MARKET_CLOSED" />
      <value enum="1012" description="PRICE_NOT_POSITIVE" />
      <value enum="2045" description="NOT_IN_BOOK" />
      <value enum="2047" description="UNKNOWN_CONTRACT" />
      <value enum="2051" description="OTHER_SIDE" />
      <value enum="2115" description="SIZE_OUT_OF_RANGE" />
      <value enum="2179" description="OUTSIDE_BAND" />
    </field>
    <field number="103" name="OrdRejReason" type="INT">
      <value enum="0" description="OTHER" />
      <value enum="1003" description="MARKET_CLOSED" />
      <value enum="1012" description="PRICE_NOT_POSITIVE" />
      <value enum="2047" description="UNKNOWN_CONTRACT" />
      <value enum="2115" description="SIZE_OUT_OF_RANGE" />
      <value enum="2179" description="OUTSIDE_BAND" />
    </field>
    <field number="107" name="SecurityDesc" type="STRING" />
    <field number="108" name="HeartBtInt" type="INT" />
    <field number="110" name="MinQty" type="QTY" />
    <field number="112" name="TestReqID" type="STRING" />
    <field number="117" name="QuoteID" type="STRING" />
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP" />
    <field number="123" name="GapFillFlag" type="BOOLEAN" />
    <field number="131" name="QuoteReqID" type="STRING" />
    <field number="132" name="BidPx" type="PRICE" />
    <field number="133" name="OfferPx" type="PRICE" />
    <field number="134" name="BidSize" type="QTY" />
    <field number="135" name="OfferSize" type="QTY" />
    <field number="141" name="ResetSeqNumFlag" type="BOOLEAN" />
    <field number="142" name="SenderLocationID" type="STRING" />
    <field number="143" name="TargetLocationID" type="STRING" />
    <field number="146" name="NoRelatedSym" type="NUMINGROUP" />
    <field number="150" name="ExecType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIAL_FILL" />
      <value enum="2" description="FILL" />
      <value enum="4" description="CANCELED" />
      <value enum="5" description="REPLACE" />
      <value enum="8" description="REJECTED" />
      <value enum="C" description="EXPIRED" />
      <value enum="H" description="TRADE_CANCELED" />
    </field>
    <field number="151" name="LeavesQty" type="QTY" />
    <field number="167" name="SecurityType" type="STRING" />
    <field number="204" name="CustomerOrFirm" type="INT">
      <value enum="0" description="CUSTOMER" />
      <value enum="1" description="FIRM" />
    </field>
    <field number="210" name="MaxShow" type="QTY" />
    <field number="295" name="NoQuoteEntries" type="NUMINGROUP" />
    <field number="296" name="NoQuoteSets" type="NUMINGROUP" />
    <field number="297" name="QuoteAckStatus" type="INT">
      <value enum="0" description="ACCEPTED" />
      <value enum="1" description="CANCELED_FOR_INSTRUMENT" />
      <value enum="3" description="CANCELED_FOR_GROUP" />
      <value enum="4" description="CANCELED_ALL" />
      <value enum="5" description="REJECTED" />
      <value enum="100" description="CANCELED_FOR_QUOTE_SET" />
    </field>
    <field number="298" name="QuoteCancelType" type="INT">
      <value enum="1" description="INSTRUMENT" />
      <value enum="3" description="GROUP" />
      <value enum="4" description="ALL" />
      <value enum="100" description="QUOTE_SET" />
    </field>
    <field number="299" name="QuoteEntryID" type="STRING" />
    <field number="300" name="QuoteRejectReason" type="INT">
      <value enum="1" description="UNKNOWN_SYMBOL" />
      <value enum="2" description="EXCHANGE_CLOSED" />
      <value enum="3" description="EXCEEDS_LIMIT" />
      <value enum="5" description="UNKNOWN_QUOTE" />
      <value enum="6" description="DUPLICATE_QUOTE" />
      <value enum="7" description="INVALID_SPREAD" />
      <value enum="8" description="INVALID_PRICE" />
      <value enum="9" description="NOT_AUTHORIZED" />
      <value enum="20" description="TOO_MANY_REJECTS" />
      <value enum="98" description="MARKET_MAKER_PROTECTION" />
      <value enum="99" description="OTHER" />
    </field>
    <field number="301" name="QuoteResponseLevel" type="STRING" />
    <field number="302" name="QuoteSetID" type="STRING" />
    <field number="304" name="TotQuoteEntries" type="INT" />
    <field number="307" name="UnderlyingSecurityDesc" type="STRING" />
    <field number="337" name="ContraTrader" type="STRING" />
    <field number="354" name="EncodedTextLen" type="LENGTH" />
    <field number="355" name="EncodedText" type="DATA" />
    <field number="368" name="QuoteEntryRejectReason" type="INT">
      <value enum="1" description="UNKNOWN_SYMBOL" />
      <value enum="2" description="EXCHANGE_CLOSED" />
      <value enum="3" description="EXCEEDS_LIMIT" />
      <value enum="5" description="UNKNOWN_QUOTE" />
      <value enum="6" description="DUPLICATE_QUOTE" />
      <value enum="7" description="INVALID_SPREAD" />
      <value enum="8" description="INVALID_PRICE" />
      <value enum="9" description="NOT_AUTHORIZED" />
      <value enum="20" description="TOO_MANY_REJECTS" />
      <value enum="98" description="MARKET_MAKER_PROTECTION" />
      <value enum="99" description="OTHER" />
    </field>
    <field number="369" name="LastMsgSeqNumProcessed" type="SEQNUM" />
    <field number="371" name="RefTagID" type="INT" />
    <field number="372" name="RefMsgType" type="STRING" />
    <field number="373" name="SessionRejectReason" type="INT">
      <value enum="0" description="INVALID_TAG_NUMBER" />
      <value enum="1" description="REQUIRED_TAG_MISSING" />
      <value enum="2" description="TAG_NOT_DEFINED_FOR_MESSAGE" />
      <value enum="3" description="UNDEFINED_TAG" />
      <value enum="4" description="TAG_WITHOUT_VALUE" />
      <value enum="5" description="VALUE_INCORRECT" />
      <value enum="6" description="INCORRECT_DATA_FORMAT" />
      <value enum="7" description="DECRYPTION_PROBLEM" />
      <value enum="8" description="SIGNATURE_PROBLEM" />
      <value enum="9" description="COMP_ID_PROBLEM" />
      <value enum="10" description="SENDING_TIME_ACCURACY" />
      <value enum="11" description="INVALID_MSG_TYPE" />
    </field>
    <field number="375" name="ContraBroker" type="STRING" />
    <field number="379" name="BusinessRejectRefID" type="STRING" />
    <field number="380" name="BusinessRejectReason" type="INT">
      <value enum="0" description="OTHER" />
      <value enum="1" description="UNKNOWN_ID" />
      <value enum="2" description="UNKNOWN_SECURITY" />
      <value enum="3" description="UNSUPPORTED_MESSAGE_TYPE" />
      <value enum="4" description="APPLICATION_NOT_AVAILABLE" />
      <value enum="5" description="REQUIRED_FIELD_MISSING" />
      <value enum="6" description="NOT_AUTHORIZED" />
      <value enum="7" description="FIRM_UNAVAILABLE" />
    </field>
    <field number="432" name="ExpireDate" type="LOCALMKTDATE" />
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="CANCEL" />
      <value enum="2" description="REPLACE" />
    </field>
    <field number="442" name="MultiLegReportingType" type="CHAR">
      <value enum="1" description="SINGLE_SECURITY" />
    </field>
    <field number="789" name="NextExpectedMsgSeqNum" type="SEQNUM" />
    <field number="1028" name="ManualOrderIndicator" type="BOOLEAN">
      <value enum="Y" description="MANUAL" />
      <value enum="N" description="AUTOMATED" />
    </field>
    <field number="1031" name="CustOrderHandlingInst" type="CHAR">
      <value enum="W" description="DESK" />
      <value enum="Y" description="ELECTRONIC" />
      <value enum="C" description="VENDOR_PLATFORM" />
      <value enum="G" description="SPONSORED_ACCESS" />
      <value enum="H" description="PREMIUM_ALGORITHM" />
      <value enum="D" description="OTHER" />
    </field>
    <field number="1057" name="AggressorIndicator" type="BOOLEAN">
      <value enum="Y" description="AGGRESSOR" />
      <value enum="N" description="RESTING" />
    </field>
    <field number="1400" name="EncryptedPasswordMethod" type="STRING" />
    <field number="1401" name="EncryptedPasswordLen" type="LENGTH" />
    <field number="1402" name="EncryptedPassword" type="DATA" />
    <field number="1603" name="ApplicationSystemName" type="STRING" />
    <field number="1604" name="TradingSystemVersion" type="STRING" />
    <field number="1605" name="ApplicationSystemVendor" type="STRING" />
    <field number="5149" name="Memo" type="STRING" />
    <field number="7928" name="SelfMatchPreventionID" type="STRING" />
    <field number="8000" name="SelfMatchPreventionInstruction" type="CHAR">
      <value enum="O" description="CANCEL_RESTING" />
      <value enum="N" description="CANCEL_ARRIVING" />
    </field>
    <field number="9702" name="CtiCode" type="CHAR">
      <value enum="1" description="OWN_ACCOUNT" />
      <value enum="2" description="CLEARING_MEMBER" />
      <value enum="3" description="OTHER_MEMBER" />
      <value enum="4" description="CUSTOMER" />
    </field>
    <field number="9707" name="GiveUpFirm" type="STRING" />
    <field number="9708" name="CmtaGiveupCD" type="STRING" />
    <field number="9717" name="CorrelationClOrdID" type="STRING" />
    <field number="9768" name="OFMOverride" type="BOOLEAN" />
    <field number="9770" name="ExchangeQuoteReqID" type="STRING" />
    <field number="9771" name="MMAccount" type="STRING" />
    <field number="9772" name="NoProcessedEntries" type="INT" />
    <field number="9773" name="MMProtectionReset" type="BOOLEAN" />
    <field number="9774" name="CancelledSymbol" type="STRING" />
    <field number="9775" name="UnsolicitedCancelType" type="CHAR">
      <value enum="A" description="DISCONNECT" />
      <value enum="B" description="LOGOUT_OR_THROTTLE" />
      <value enum="C" description="OPERATOR_ALL" />
      <value enum="D" description="OPERATOR_GROUP" />
      <value enum="E" description="GROUP_CLOSED" />
      <value enum="F" description="PROTECTION" />
      <value enum="H" description="SELF_MATCH" />
    </field>
    <field number="9943" name="QuoteType" type="CHAR">
      <value enum="1" description="TRADABLE" />
    </field>
    <field number="37711" name="MDTradeEntryID" type="STRING" />
  </fields>
</fix>
