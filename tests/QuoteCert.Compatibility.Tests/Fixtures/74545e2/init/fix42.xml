<fix type="FIX" major="4" minor="2" servicepack="0">
  <header>
    <field name="BeginString" required="Y" />
    <field name="BodyLength" required="Y" />
    <field name="MsgType" required="Y" />
    <field name="SenderCompID" required="Y" />
    <field name="TargetCompID" required="Y" />
    <field name="MsgSeqNum" required="Y" />
    <field name="SendingTime" required="Y" />
    <field name="SenderSubID" required="N" />
    <field name="SenderLocationID" required="N" />
    <field name="TargetSubID" required="N" />
    <field name="TargetLocationID" required="N" />
    <field name="PossDupFlag" required="N" />
    <field name="PossResend" required="N" />
    <field name="OrigSendingTime" required="N" />
    <field name="OnBehalfOfCompID" required="N" />
    <field name="OnBehalfOfSubID" required="N" />
    <field name="OnBehalfOfLocationID" required="N" />
    <field name="OnBehalfOfSendingTime" required="N" />
    <field name="DeliverToCompID" required="N" />
    <field name="DeliverToSubID" required="N" />
    <field name="DeliverToLocationID" required="N" />
    <field name="SecureDataLen" required="N" />
    <field name="SecureData" required="N" />
    <field name="XmlDataLen" required="N" />
    <field name="XmlData" required="N" />
    <field name="MessageEncoding" required="N" />
    <field name="LastMsgSeqNumProcessed" required="N" />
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
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="SequenceReset" msgtype="4" msgcat="admin">
      <field name="GapFillFlag" required="N" />
      <field name="NewSeqNo" required="Y" />
    </message>
    <message name="Logout" msgtype="5" msgcat="admin">
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="Logon" msgtype="A" msgcat="admin">
      <field name="EncryptMethod" required="Y" />
      <field name="HeartBtInt" required="Y" />
      <field name="RawDataLength" required="N" />
      <field name="RawData" required="N" />
      <field name="ResetSeqNumFlag" required="N" />
      <field name="MaxMessageSize" required="N" />
      <group name="NoMsgTypes" required="N">
        <field name="RefMsgType" required="N" />
        <field name="MsgDirection" required="N" />
      </group>
    </message>
    <message name="MassQuote" msgtype="i" msgcat="app">
      <field name="QuoteReqID" required="N" />
      <field name="QuoteID" required="Y" />
      <field name="QuoteResponseLevel" required="N" />
      <field name="DefBidSize" required="N" />
      <field name="DefOfferSize" required="N" />
      <field name="MMProtectionReset" required="N" />
      <group name="NoQuoteSets" required="Y">
        <field name="QuoteSetID" required="Y" />
        <field name="UnderlyingSymbol" required="Y" />
        <field name="UnderlyingSymbolSfx" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingIDSource" required="N" />
        <field name="UnderlyingSecurityType" required="N" />
        <field name="UnderlyingMaturityMonthYear" required="N" />
        <field name="UnderlyingMaturityDay" required="N" />
        <field name="UnderlyingPutOrCall" required="N" />
        <field name="UnderlyingStrikePrice" required="N" />
        <field name="UnderlyingOptAttribute" required="N" />
        <field name="UnderlyingContractMultiplier" required="N" />
        <field name="UnderlyingCouponRate" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingIssuer" required="N" />
        <field name="EncodedUnderlyingIssuerLen" required="N" />
        <field name="EncodedUnderlyingIssuer" required="N" />
        <field name="UnderlyingSecurityDesc" required="N" />
        <field name="EncodedUnderlyingSecurityDescLen" required="N" />
        <field name="EncodedUnderlyingSecurityDesc" required="N" />
        <field name="QuoteSetValidUntilTime" required="N" />
        <field name="TotQuoteEntries" required="Y" />
        <group name="NoQuoteEntries" required="Y">
          <field name="QuoteEntryID" required="Y" />
          <field name="Symbol" required="N" />
          <field name="SymbolSfx" required="N" />
          <field name="SecurityID" required="N" />
          <field name="IDSource" required="N" />
          <field name="SecurityType" required="N" />
          <field name="MaturityMonthYear" required="N" />
          <field name="MaturityDay" required="N" />
          <field name="PutOrCall" required="N" />
          <field name="StrikePrice" required="N" />
          <field name="OptAttribute" required="N" />
          <field name="ContractMultiplier" required="N" />
          <field name="CouponRate" required="N" />
          <field name="SecurityExchange" required="N" />
          <field name="Issuer" required="N" />
          <field name="EncodedIssuerLen" required="N" />
          <field name="EncodedIssuer" required="N" />
          <field name="SecurityDesc" required="N" />
          <field name="EncodedSecurityDescLen" required="N" />
          <field name="EncodedSecurityDesc" required="N" />
          <field name="BidPx" required="N" />
          <field name="OfferPx" required="N" />
          <field name="BidSize" required="N" />
          <field name="OfferSize" required="N" />
          <field name="ValidUntilTime" required="N" />
          <field name="BidSpotRate" required="N" />
          <field name="OfferSpotRate" required="N" />
          <field name="BidForwardPoints" required="N" />
          <field name="OfferForwardPoints" required="N" />
          <field name="TransactTime" required="N" />
          <field name="TradingSessionID" required="N" />
          <field name="FutSettDate" required="N" />
          <field name="OrdType" required="N" />
          <field name="FutSettDate2" required="N" />
          <field name="OrderQty2" required="N" />
          <field name="Currency" required="N" />
        </group>
      </group>
    </message>
    <message name="QuoteCancel" msgtype="Z" msgcat="app">
      <field name="QuoteReqID" required="N" />
      <field name="QuoteID" required="Y" />
      <field name="QuoteCancelType" required="Y" />
      <field name="QuoteResponseLevel" required="N" />
      <field name="TradingSessionID" required="N" />
      <group name="NoQuoteEntries" required="N">
        <field name="Symbol" required="Y" />
        <field name="SymbolSfx" required="N" />
        <field name="SecurityID" required="N" />
        <field name="IDSource" required="N" />
        <field name="SecurityType" required="N" />
        <field name="MaturityMonthYear" required="N" />
        <field name="MaturityDay" required="N" />
        <field name="PutOrCall" required="N" />
        <field name="StrikePrice" required="N" />
        <field name="OptAttribute" required="N" />
        <field name="ContractMultiplier" required="N" />
        <field name="CouponRate" required="N" />
        <field name="SecurityExchange" required="N" />
        <field name="Issuer" required="N" />
        <field name="EncodedIssuerLen" required="N" />
        <field name="EncodedIssuer" required="N" />
        <field name="SecurityDesc" required="N" />
        <field name="EncodedSecurityDescLen" required="N" />
        <field name="EncodedSecurityDesc" required="N" />
        <field name="UnderlyingSymbol" required="N" />
      </group>
    </message>
    <message name="QuoteStatusRequest" msgtype="a" msgcat="app">
      <field name="QuoteID" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Side" required="N" />
      <field name="TradingSessionID" required="N" />
    </message>
    <message name="QuoteRequest" msgtype="R" msgcat="app">
      <field name="QuoteReqID" required="Y" />
      <group name="NoRelatedSym" required="Y">
        <field name="Symbol" required="Y" />
        <field name="SymbolSfx" required="N" />
        <field name="SecurityID" required="N" />
        <field name="IDSource" required="N" />
        <field name="SecurityType" required="N" />
        <field name="MaturityMonthYear" required="N" />
        <field name="MaturityDay" required="N" />
        <field name="PutOrCall" required="N" />
        <field name="StrikePrice" required="N" />
        <field name="OptAttribute" required="N" />
        <field name="ContractMultiplier" required="N" />
        <field name="CouponRate" required="N" />
        <field name="SecurityExchange" required="N" />
        <field name="Issuer" required="N" />
        <field name="EncodedIssuerLen" required="N" />
        <field name="EncodedIssuer" required="N" />
        <field name="SecurityDesc" required="N" />
        <field name="EncodedSecurityDescLen" required="N" />
        <field name="EncodedSecurityDesc" required="N" />
        <field name="PrevClosePx" required="N" />
        <field name="QuoteRequestType" required="N" />
        <field name="TradingSessionID" required="N" />
        <field name="Side" required="N" />
        <field name="OrderQty" required="N" />
        <field name="FutSettDate" required="N" />
        <field name="OrdType" required="N" />
        <field name="FutSettDate2" required="N" />
        <field name="OrderQty2" required="N" />
        <field name="ExpireTime" required="N" />
        <field name="TransactTime" required="N" />
        <field name="Currency" required="N" />
      </group>
    </message>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Side" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="HandlInst" required="Y" />
      <field name="OrdType" required="Y" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="StopPx" required="N" />
      <field name="ExecInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="MaxShow" required="N" />
      <field name="PegDifference" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffset" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="ExDestination" required="N" />
      <field name="LocateReqd" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocShares" required="N" />
      </group>
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
      <field name="Currency" required="N" />
      <field name="SettlmntTyp" required="N" />
      <field name="FutSettDate" required="N" />
      <field name="FutSettDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="ForexReq" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="Rule80A" required="N" />
      <field name="OpenClose" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="ProcessCode" required="N" />
      <field name="PrevClosePx" required="N" />
      <field name="IOIid" required="N" />
      <field name="QuoteID" required="N" />
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Side" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="OrigClOrdID" required="Y" />
      <field name="OrderID" required="N" />
      <field name="ListID" required="N" />
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Account" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Side" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="OrderQty" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="HandlInst" required="Y" />
      <field name="OrdType" required="Y" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="StopPx" required="N" />
      <field name="ExecInst" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="MaxShow" required="N" />
      <field name="PegDifference" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffset" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="ExDestination" required="N" />
      <field name="LocateReqd" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocShares" required="N" />
      </group>
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
      <field name="Currency" required="N" />
      <field name="SettlmntTyp" required="N" />
      <field name="FutSettDate" required="N" />
      <field name="FutSettDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="ForexReq" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="Rule80A" required="N" />
      <field name="OpenClose" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="OrigClOrdID" required="Y" />
      <field name="OrderID" required="N" />
      <field name="ListID" required="N" />
    </message>
    <message name="QuoteAcknowledgement" msgtype="b" msgcat="app">
      <field name="QuoteReqID" required="N" />
      <field name="QuoteID" required="N" />
      <field name="QuoteAckStatus" required="Y" />
      <field name="QuoteRejectReason" required="N" />
      <field name="QuoteResponseLevel" required="N" />
      <field name="Text" required="N" />
      <group name="NoQuoteSets" required="N">
        <field name="QuoteSetID" required="N" />
        <field name="UnderlyingSymbol" required="N" />
        <field name="TotQuoteEntries" required="N" />
        <group name="NoQuoteEntries" required="N">
          <field name="QuoteEntryID" required="N" />
          <field name="Symbol" required="N" />
          <field name="SecurityID" required="N" />
          <field name="IDSource" required="N" />
          <field name="SecurityType" required="N" />
          <field name="MaturityMonthYear" required="N" />
          <field name="PutOrCall" required="N" />
          <field name="StrikePrice" required="N" />
          <field name="SecurityDesc" required="N" />
          <field name="QuoteEntryRejectReason" required="N" />
        </group>
      </group>
    </message>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ClOrdID" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="ExecID" required="Y" />
      <field name="ExecTransType" required="Y" />
      <field name="ExecRefID" required="N" />
      <field name="ExecType" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="OrdRejReason" required="N" />
      <field name="Account" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="Side" required="Y" />
      <field name="OrderQty" required="N" />
      <field name="OrdType" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="LastShares" required="N" />
      <field name="LastPx" required="N" />
      <field name="LeavesQty" required="Y" />
      <field name="CumQty" required="Y" />
      <field name="AvgPx" required="Y" />
      <field name="TradeDate" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="Account" required="N" />
      <field name="TransactTime" required="N" />
      <field name="CxlRejResponseTo" required="Y" />
      <field name="CxlRejReason" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="RefSeqNum" required="N" />
      <field name="RefMsgType" required="Y" />
      <field name="BusinessRejectRefID" required="N" />
      <field name="BusinessRejectReason" required="Y" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
  </messages>
  <trailer>
    <field name="SignatureLength" required="N" />
    <field name="Signature" required="N" />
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
    <field number="12" name="Commission" type="FLOAT" />
    <field number="13" name="CommType" type="CHAR" />
    <field number="14" name="CumQty" type="QTY" />
    <field number="15" name="Currency" type="STRING" />
    <field number="16" name="EndSeqNo" type="SEQNUM" />
    <field number="17" name="ExecID" type="STRING" />
    <field number="18" name="ExecInst" type="STRING" />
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
    <field number="23" name="IOIid" type="STRING" />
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
    </field>
    <field number="40" name="OrdType" type="CHAR">
      <value enum="1" description="MARKET" />
      <value enum="2" description="LIMIT" />
      <value enum="3" description="STOP" />
      <value enum="4" description="STOP_LIMIT" />
      <value enum="5" description="MARKET_ON_CLOSE" />
      <value enum="6" description="WITH_OR_WITHOUT" />
      <value enum="7" description="LIMIT_OR_BETTER" />
      <value enum="8" description="LIMIT_WITH_OR_WITHOUT" />
      <value enum="9" description="ON_BASIS" />
      <value enum="A" description="ON_CLOSE" />
      <value enum="B" description="LIMIT_ON_CLOSE" />
      <value enum="C" description="FOREX_MARKET" />
      <value enum="D" description="PREVIOUSLY_QUOTED" />
      <value enum="E" description="PREVIOUSLY_INDICATED" />
      <value enum="F" description="FOREX_LIMIT" />
      <value enum="G" description="FOREX_SWAP" />
      <value enum="H" description="FOREX_PREVIOUSLY_QUOTED" />
      <value enum="I" description="FUNARI" />
      <value enum="P" description="PEGGED" />
    </field>
    <field number="41" name="OrigClOrdID" type="STRING" />
    <field number="43" name="PossDupFlag" type="BOOLEAN" />
    <field number="44" name="Price" type="PRICE" />
    <field number="45" name="RefSeqNum" type="SEQNUM" />
    <field number="47" name="Rule80A" type="CHAR" />
    <field number="48" name="SecurityID" type="STRING" />
    <field number="49" name="SenderCompID" type="STRING" />
    <field number="50" name="SenderSubID" type="STRING" />
    <field number="52" name="SendingTime" type="UTCTIMESTAMP" />
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY" />
      <value enum="2" description="SELL" />
      <value enum="3" description="BUY_MINUS" />
      <value enum="4" description="SELL_PLUS" />
      <value enum="5" description="SELL_SHORT" />
      <value enum="6" description="SELL_SHORT_EXEMPT" />
      <value enum="7" description="UNDISCLOSED" />
      <value enum="8" description="CROSS" />
      <value enum="9" description="CROSS_SHORT" />
    </field>
    <field number="55" name="Symbol" type="STRING" />
    <field number="56" name="TargetCompID" type="STRING" />
    <field number="57" name="TargetSubID" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="59" name="TimeInForce" type="CHAR">
      <value enum="0" description="DAY" />
      <value enum="1" description="GOOD_TILL_CANCEL" />
      <value enum="2" description="AT_THE_OPENING" />
      <value enum="3" description="IMMEDIATE_OR_CANCEL" />
      <value enum="4" description="FILL_OR_KILL" />
      <value enum="5" description="GOOD_TILL_CROSSING" />
      <value enum="6" description="GOOD_TILL_DATE" />
    </field>
    <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
    <field number="62" name="ValidUntilTime" type="UTCTIMESTAMP" />
    <field number="63" name="SettlmntTyp" type="CHAR" />
    <field number="64" name="FutSettDate" type="LOCALMKTDATE" />
    <field number="65" name="SymbolSfx" type="STRING" />
    <field number="66" name="ListID" type="STRING" />
    <field number="75" name="TradeDate" type="LOCALMKTDATE" />
    <field number="76" name="ExecBroker" type="STRING" />
    <field number="77" name="OpenClose" type="CHAR" />
    <field number="78" name="NoAllocs" type="NUMINGROUP" />
    <field number="79" name="AllocAccount" type="STRING" />
    <field number="80" name="AllocShares" type="QTY" />
    <field number="81" name="ProcessCode" type="CHAR" />
    <field number="89" name="Signature" type="DATA" />
    <field number="90" name="SecureDataLen" type="LENGTH" />
    <field number="91" name="SecureData" type="DATA" />
    <field number="93" name="SignatureLength" type="LENGTH" />
    <field number="95" name="RawDataLength" type="LENGTH" />
    <field number="96" name="RawData" type="DATA" />
    <field number="97" name="PossResend" type="BOOLEAN" />
    <field number="98" name="EncryptMethod" type="INT">
      <value enum="0" description="NONE" />
    </field>
    <field number="99" name="StopPx" type="PRICE" />
    <field number="100" name="ExDestination" type="STRING" />
    <field number="102" name="CxlRejReason" type="INT">
      <value enum="0" description="TOO_LATE_TO_CANCEL" />
      <value enum="1" description="UNKNOWN_ORDER" />
      <value enum="2" description="BROKER_OPTION" />
    </field>
    <field number="103" name="OrdRejReason" type="INT">
      <value enum="0" description="BROKER_OPTION" />
      <value enum="1" description="UNKNOWN_SYMBOL" />
      <value enum="2" description="EXCHANGE_CLOSED" />
      <value enum="3" description="ORDER_EXCEEDS_LIMIT" />
      <value enum="6" description="DUPLICATE_ORDER" />
    </field>
    <field number="106" name="Issuer" type="STRING" />
    <field number="107" name="SecurityDesc" type="STRING" />
    <field number="108" name="HeartBtInt" type="INT" />
    <field number="109" name="ClientID" type="STRING" />
    <field number="110" name="MinQty" type="QTY" />
    <field number="111" name="MaxFloor" type="QTY" />
    <field number="112" name="TestReqID" type="STRING" />
    <field number="114" name="LocateReqd" type="BOOLEAN" />
    <field number="115" name="OnBehalfOfCompID" type="STRING" />
    <field number="116" name="OnBehalfOfSubID" type="STRING" />
    <field number="117" name="QuoteID" type="STRING" />
    <field number="120" name="SettlCurrency" type="STRING" />
    <field number="121" name="ForexReq" type="BOOLEAN" />
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP" />
    <field number="123" name="GapFillFlag" type="BOOLEAN" />
    <field number="126" name="ExpireTime" type="UTCTIMESTAMP" />
    <field number="128" name="DeliverToCompID" type="STRING" />
    <field number="129" name="DeliverToSubID" type="STRING" />
    <field number="131" name="QuoteReqID" type="STRING" />
    <field number="132" name="BidPx" type="PRICE" />
    <field number="133" name="OfferPx" type="PRICE" />
    <field number="134" name="BidSize" type="QTY" />
    <field number="135" name="OfferSize" type="QTY" />
    <field number="140" name="PrevClosePx" type="PRICE" />
    <field number="141" name="ResetSeqNumFlag" type="BOOLEAN" />
    <field number="142" name="SenderLocationID" type="STRING" />
    <field number="143" name="TargetLocationID" type="STRING" />
    <field number="144" name="OnBehalfOfLocationID" type="STRING" />
    <field number="145" name="DeliverToLocationID" type="STRING" />
    <field number="146" name="NoRelatedSym" type="NUMINGROUP" />
    <field number="150" name="ExecType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIAL_FILL" />
      <value enum="2" description="FILL" />
      <value enum="4" description="CANCELED" />
      <value enum="5" description="REPLACE" />
      <value enum="8" description="REJECTED" />
      <value enum="C" description="EXPIRED" />
    </field>
    <field number="151" name="LeavesQty" type="QTY" />
    <field number="152" name="CashOrderQty" type="QTY" />
    <field number="167" name="SecurityType" type="STRING" />
    <field number="168" name="EffectiveTime" type="UTCTIMESTAMP" />
    <field number="188" name="BidSpotRate" type="FLOAT" />
    <field number="189" name="BidForwardPoints" type="FLOAT" />
    <field number="190" name="OfferSpotRate" type="FLOAT" />
    <field number="191" name="OfferForwardPoints" type="FLOAT" />
    <field number="192" name="OrderQty2" type="QTY" />
    <field number="193" name="FutSettDate2" type="LOCALMKTDATE" />
    <field number="200" name="MaturityMonthYear" type="STRING" />
    <field number="201" name="PutOrCall" type="INT">
      <value enum="0" description="PUT" />
      <value enum="1" description="CALL" />
    </field>
    <field number="202" name="StrikePrice" type="PRICE" />
    <field number="203" name="CoveredOrUncovered" type="INT" />
    <field number="204" name="CustomerOrFirm" type="INT">
      <value enum="0" description="CUSTOMER" />
      <value enum="1" description="FIRM" />
    </field>
    <field number="205" name="MaturityDay" type="INT" />
    <field number="206" name="OptAttribute" type="CHAR" />
    <field number="207" name="SecurityExchange" type="STRING" />
    <field number="210" name="MaxShow" type="QTY" />
    <field number="211" name="PegDifference" type="FLOAT" />
    <field number="212" name="XmlDataLen" type="LENGTH" />
    <field number="213" name="XmlData" type="DATA" />
    <field number="223" name="CouponRate" type="FLOAT" />
    <field number="231" name="ContractMultiplier" type="FLOAT" />
    <field number="293" name="DefBidSize" type="QTY" />
    <field number="294" name="DefOfferSize" type="QTY" />
    <field number="295" name="NoQuoteEntries" type="NUMINGROUP" />
    <field number="296" name="NoQuoteSets" type="NUMINGROUP" />
    <field number="297" name="QuoteAckStatus" type="INT">
      <value enum="0" description="ACCEPTED" />
      <value enum="1" description="CANCELED_FOR_SYMBOL" />
      <value enum="2" description="CANCELED_FOR_SECURITY_TYPE" />
      <value enum="3" description="CANCELED_FOR_UNDERLYING" />
      <value enum="4" description="CANCELED_ALL" />
      <value enum="5" description="REJECTED" />
    </field>
    <field number="298" name="QuoteCancelType" type="INT">
      <value enum="1" description="SYMBOL" />
      <value enum="2" description="SECURITY_TYPE" />
      <value enum="3" description="UNDERLYING" />
      <value enum="4" description="ALL" />
    </field>
    <field number="299" name="QuoteEntryID" type="STRING" />
    <field number="300" name="QuoteRejectReason" type="INT">
      <value enum="1" description="UNKNOWN_SYMBOL" />
      <value enum="2" description="EXCHANGE_CLOSED" />
      <value enum="3" description="EXCEEDS_LIMIT" />
      <value enum="4" description="TOO_LATE" />
      <value enum="5" description="UNKNOWN_QUOTE" />
      <value enum="6" description="DUPLICATE_QUOTE" />
      <value enum="7" description="INVALID_SPREAD" />
      <value enum="8" description="INVALID_PRICE" />
      <value enum="9" description="NOT_AUTHORIZED" />
    </field>
    <field number="301" name="QuoteResponseLevel" type="INT">
      <value enum="0" description="NO_ACKNOWLEDGEMENT" />
      <value enum="1" description="ONLY_ERRORS" />
      <value enum="2" description="EVERY_MESSAGE" />
    </field>
    <field number="302" name="QuoteSetID" type="STRING" />
    <field number="303" name="QuoteRequestType" type="INT" />
    <field number="304" name="TotQuoteEntries" type="INT" />
    <field number="305" name="UnderlyingIDSource" type="STRING" />
    <field number="306" name="UnderlyingIssuer" type="STRING" />
    <field number="307" name="UnderlyingSecurityDesc" type="STRING" />
    <field number="308" name="UnderlyingSecurityExchange" type="STRING" />
    <field number="309" name="UnderlyingSecurityID" type="STRING" />
    <field number="310" name="UnderlyingSecurityType" type="STRING" />
    <field number="311" name="UnderlyingSymbol" type="STRING" />
    <field number="312" name="UnderlyingSymbolSfx" type="STRING" />
    <field number="313" name="UnderlyingMaturityMonthYear" type="STRING" />
    <field number="314" name="UnderlyingMaturityDay" type="INT" />
    <field number="315" name="UnderlyingPutOrCall" type="INT" />
    <field number="316" name="UnderlyingStrikePrice" type="PRICE" />
    <field number="317" name="UnderlyingOptAttribute" type="CHAR" />
    <field number="336" name="TradingSessionID" type="STRING" />
    <field number="347" name="MessageEncoding" type="STRING" />
    <field number="348" name="EncodedIssuerLen" type="LENGTH" />
    <field number="349" name="EncodedIssuer" type="DATA" />
    <field number="350" name="EncodedSecurityDescLen" type="LENGTH" />
    <field number="351" name="EncodedSecurityDesc" type="DATA" />
    <field number="354" name="EncodedTextLen" type="LENGTH" />
    <field number="355" name="EncodedText" type="DATA" />
    <field number="362" name="EncodedUnderlyingIssuerLen" type="LENGTH" />
    <field number="363" name="EncodedUnderlyingIssuer" type="DATA" />
    <field number="364" name="EncodedUnderlyingSecurityDescLen" type="LENGTH" />
    <field number="365" name="EncodedUnderlyingSecurityDesc" type="DATA" />
    <field number="367" name="QuoteSetValidUntilTime" type="UTCTIMESTAMP" />
    <field number="368" name="QuoteEntryRejectReason" type="INT">
      <value enum="1" description="UNKNOWN_SYMBOL" />
      <value enum="2" description="EXCHANGE_CLOSED" />
      <value enum="3" description="EXCEEDS_LIMIT" />
      <value enum="4" description="TOO_LATE" />
      <value enum="5" description="UNKNOWN_QUOTE" />
      <value enum="6" description="DUPLICATE_QUOTE" />
      <value enum="7" description="INVALID_SPREAD" />
      <value enum="8" description="INVALID_PRICE" />
      <value enum="9" description="NOT_AUTHORIZED" />
    </field>
    <field number="369" name="LastMsgSeqNumProcessed" type="SEQNUM" />
    <field number="370" name="OnBehalfOfSendingTime" type="UTCTIMESTAMP" />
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
    <field number="376" name="ComplianceID" type="STRING" />
    <field number="377" name="SolicitedFlag" type="BOOLEAN" />
    <field number="379" name="BusinessRejectRefID" type="STRING" />
    <field number="380" name="BusinessRejectReason" type="INT">
      <value enum="0" description="OTHER" />
      <value enum="1" description="UNKNOWN_ID" />
      <value enum="2" description="UNKNOWN_SECURITY" />
      <value enum="3" description="UNSUPPORTED_MESSAGE_TYPE" />
      <value enum="4" description="APPLICATION_NOT_AVAILABLE" />
      <value enum="5" description="REQUIRED_FIELD_MISSING" />
    </field>
    <field number="383" name="MaxMessageSize" type="INT" />
    <field number="384" name="NoMsgTypes" type="NUMINGROUP" />
    <field number="385" name="MsgDirection" type="CHAR" />
    <field number="386" name="NoTradingSessions" type="NUMINGROUP" />
    <field number="388" name="DiscretionInst" type="CHAR" />
    <field number="389" name="DiscretionOffset" type="FLOAT" />
    <field number="427" name="GTBookingInst" type="INT" />
    <field number="432" name="ExpireDate" type="LOCALMKTDATE" />
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="CANCEL" />
      <value enum="2" description="REPLACE" />
    </field>
    <field number="435" name="UnderlyingCouponRate" type="FLOAT" />
    <field number="436" name="UnderlyingContractMultiplier" type="FLOAT" />
    <field number="439" name="ClearingFirm" type="STRING" />
    <field number="440" name="ClearingAccount" type="STRING" />
    <field number="9773" name="MMProtectionReset" type="BOOLEAN" />
  </fields>
</fix>
