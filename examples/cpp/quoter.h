// A small options quoter on QuickFIX, for iLink 2. It stands where your own system would, and knows nothing of
// certification.
#pragma once

#include <quickfix/Application.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "books.h"

struct Quote {
    int securityId;
    std::string description;
    double bid;
    double offer;
    int size;
};

enum CancelType { ByInstrument = 1, ByGroup = 3, All = 4, ByQuoteSet = 100 };

class Quoter : public FIX::NullApplication {
public:
    using Listener = std::function<void(const FIX::Message&)>;

    // The listener hears each application message, in order, on QuickFIX's thread.
    Quoter(const FIX::SessionSettings& settings, Books& books, Listener listener);

    // Both return once it is so. In between, QuickFIX reconnects by itself.
    void logOn();
    void logOut();

    // Sends one Mass Quote: at most 15 quotes, all of one group.
    void quote(const std::vector<Quote>& quotes, bool manual, bool resetProtection);

    void cancelInstruments(const std::string& group, const std::vector<std::string>& descriptions);
    void cancelGroup(const std::string& group);
    void cancelQuoteSet(const std::string& group, const std::string& setId);
    void cancelAll();

private:
    void onLogon(const FIX::SessionID&) override;
    void onLogout(const FIX::SessionID&) override;
    void toAdmin(FIX::Message&, const FIX::SessionID&) override;
    void toApp(FIX::Message&, const FIX::SessionID&) throw(FIX::DoNotSend) override;
    void fromApp(const FIX::Message&, const FIX::SessionID&) throw(
        FIX::FieldNotFound, FIX::IncorrectDataFormat, FIX::IncorrectTagValue, FIX::UnsupportedMessageType) override;

    void addRouting(FIX::Message& message) const;
    void cancel(CancelType type, const std::vector<FIX::Group>& entries);
    FIX::Message begin(const char* msgType, bool manual);
    void setLoggedOn(bool loggedOn);
    void awaitLoggedOn(bool loggedOn);

    const FIX::SessionID id_;
    const FIX::Dictionary settings_;
    Books& books_;
    const Listener listener_;
    int lastQuoteId_ = 0;

    std::mutex mutex_;
    std::condition_variable linkChanged_;
    bool loggedOn_ = false;
};
