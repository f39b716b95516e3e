#include "quoter.h"

#include <iostream>

namespace tag {
using namespace FIX::FIELD;

// CME's own tags, which QuickFIX has no names for.
enum {
    ApplicationSystemName = 1603,
    TradingSystemVersion = 1604,
    ApplicationSystemVendor = 1605,
    CtiCode = 9702,
    MMAccount = 9771,
    MMProtectionReset = 9773,
    UnsolicitedCancelType = 9775,
};
}  // namespace tag

namespace {

FIX::Group cancelEntry(const std::string& group) {
    FIX::Group entry(tag::NoQuoteEntries, tag::Symbol);
    entry.setField(FIX::Symbol(group));
    return entry;
}

}  // namespace

Quoter::Quoter(const FIX::SessionSettings& settings, Books& books, Listener listener)
    : id_(*settings.getSessions().begin()), settings_(settings.get(id_)), books_(books), listener_(std::move(listener)) {}

void Quoter::logOn() {
    FIX::Session::lookupSession(id_)->logon();
    awaitLoggedOn(true);
}

void Quoter::logOut() {
    FIX::Session::lookupSession(id_)->logout();
    awaitLoggedOn(false);
}

void Quoter::quote(const std::vector<Quote>& quotes, bool manual, bool resetProtection) {
    FIX::Group set(tag::NoQuoteSets, tag::QuoteSetID);
    set.setField(FIX::QuoteSetID("1"));
    set.setField(FIX::TotQuoteEntries(static_cast<int>(quotes.size())));
    for (const Quote& quote : quotes) {
        // A replacement must repeat the resting quote's entry ID, so each instrument keeps one for good.
        FIX::Group entry(tag::NoQuoteEntries, tag::QuoteEntryID);
        entry.setField(FIX::QuoteEntryID(std::to_string(quote.securityId)));
        entry.setField(FIX::SecurityDesc(quote.description));
        entry.setField(FIX::BidPx(quote.bid));
        entry.setField(FIX::BidSize(quote.size));
        entry.setField(FIX::OfferPx(quote.offer));
        entry.setField(FIX::OfferSize(quote.size));
        set.addGroup(entry);
    }

    FIX::Message message = begin(FIX::MsgType_MassQuote, manual);
    message.setField(tag::MMAccount, "ACCOUNT");
    message.setField(FIX::CustomerOrFirm(FIX::CustomerOrFirm_FIRM));
    message.setField(tag::CtiCode, "1");
    if (resetProtection) {
        message.setField(tag::MMProtectionReset, "Y");
    }
    message.addGroup(set);
    FIX::Session::sendToTarget(message, id_);
}

void Quoter::cancelInstruments(const std::string& group, const std::vector<std::string>& descriptions) {
    std::vector<FIX::Group> entries;
    for (const std::string& description : descriptions) {
        entries.push_back(cancelEntry(group));
        entries.back().setField(FIX::SecurityDesc(description));
    }
    cancel(ByInstrument, entries);
}

void Quoter::cancelGroup(const std::string& group) { cancel(ByGroup, {cancelEntry(group)}); }

void Quoter::cancelQuoteSet(const std::string& group, const std::string& setId) {
    FIX::Group entry = cancelEntry(group);
    entry.setField(FIX::QuoteSetID(setId));
    cancel(ByQuoteSet, {entry});
}

void Quoter::cancelAll() { cancel(All, {cancelEntry("[N/A]")}); }

void Quoter::onLogon(const FIX::SessionID&) { setLoggedOn(true); }

void Quoter::onLogout(const FIX::SessionID&) { setLoggedOn(false); }

void Quoter::toAdmin(FIX::Message& message, const FIX::SessionID&) {
    addRouting(message);
    if (message.getHeader().getField(tag::MsgType) == FIX::MsgType_Logon) {
        const std::string password = settings_.getString("Password");
        message.setField(FIX::RawDataLength(static_cast<int>(password.size())));
        message.setField(FIX::RawData(password));
        message.setField(tag::ApplicationSystemName, settings_.getString("ApplicationSystemName"));
        message.setField(tag::TradingSystemVersion, settings_.getString("TradingSystemVersion"));
        message.setField(tag::ApplicationSystemVendor, settings_.getString("ApplicationSystemVendor"));
    }
}

void Quoter::toApp(FIX::Message& message, const FIX::SessionID&) throw(FIX::DoNotSend) {
    // Old quotes have stale prices. Refusing to resend one makes QuickFIX send a gap fill in its place.
    if (message.getHeader().isSetField(tag::PossDupFlag)) {
        throw FIX::DoNotSend();
    }
    addRouting(message);
}

void Quoter::fromApp(const FIX::Message& message, const FIX::SessionID&)
    throw(FIX::FieldNotFound, FIX::IncorrectDataFormat, FIX::IncorrectTagValue, FIX::UnsupportedMessageType) {
    if (message.getHeader().getField(tag::MsgType) == FIX::MsgType_ExecutionReport) {
        books_.book(message);
    } else if (message.isSetField(tag::UnsolicitedCancelType)) {
        std::clog << "the venue cancelled quotes, cause " << message.getField(tag::UnsolicitedCancelType) << '\n';
    } else if (message.isSetField(tag::Text)) {
        std::clog << "rejected: " << message.getField(tag::Text) << '\n';
    }
    listener_(message);
}

void Quoter::addRouting(FIX::Message& message) const {
    message.getHeader().setField(FIX::SenderSubID(settings_.getString("SenderSubID")));
    message.getHeader().setField(FIX::SenderLocationID(settings_.getString("SenderLocationID")));
    message.getHeader().setField(FIX::TargetSubID(settings_.getString("TargetSubID")));
}

void Quoter::cancel(CancelType type, const std::vector<FIX::Group>& entries) {
    FIX::Message message = begin(FIX::MsgType_QuoteCancel, false);
    message.setField(FIX::QuoteCancelType(type));
    for (const FIX::Group& entry : entries) {
        message.addGroup(entry);
    }
    FIX::Session::sendToTarget(message, id_);
}

FIX::Message Quoter::begin(const char* msgType, bool manual) {
    FIX::Message message;
    message.getHeader().setField(FIX::MsgType(msgType));
    message.setField(FIX::QuoteID(std::to_string(++lastQuoteId_)));
    message.setField(FIX::ManualOrderIndicator(manual));
    return message;
}

void Quoter::setLoggedOn(bool loggedOn) {
    std::lock_guard<std::mutex> lock(mutex_);
    loggedOn_ = loggedOn;
    linkChanged_.notify_all();
}

void Quoter::awaitLoggedOn(bool loggedOn) {
    std::unique_lock<std::mutex> lock(mutex_);
    linkChanged_.wait(lock, [&] { return loggedOn_ == loggedOn; });
}
