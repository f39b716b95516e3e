// QuickFIX C++ parsing, validating and acknowledging Mass Quotes, with no book, store or log. Usage: quickfix SETTINGS
#include <iostream>

#include <quickfix/Application.h>
#include <quickfix/NullStore.h>
#include <quickfix/Session.h>
#include <quickfix/SocketAcceptor.h>

class Acknowledger : public FIX::NullApplication {
    static constexpr int NoProcessedEntries = 9772;

    void fromApp(const FIX::Message& quote, const FIX::SessionID& session)
        throw(FIX::FieldNotFound, FIX::IncorrectDataFormat, FIX::IncorrectTagValue, FIX::UnsupportedMessageType) override
    {
        const auto entries = quote.getGroupRef(1, FIX::FIELD::NoQuoteSets).groupCount(FIX::FIELD::NoQuoteEntries);
        FIX::Message ack;
        ack.getHeader().setField(FIX::FIELD::MsgType, "b");
        ack.setField(FIX::FIELD::QuoteID, quote.getField(FIX::FIELD::QuoteID));
        ack.setField(FIX::FIELD::QuoteAckStatus, "0");
        ack.setField(NoProcessedEntries, std::to_string(entries));
        FIX::Session::sendToTarget(ack, session);
    }
};

int main(int argc, char** argv)
{
    if (argc != 2) {
        std::cerr << "Usage: quickfix SETTINGS\n";
        return 2;
    }

    Acknowledger application;
    FIX::NullStoreFactory store;
    FIX::SocketAcceptor acceptor(application, store, FIX::SessionSettings(argv[1]));
    acceptor.start();
    std::cout << "listening" << std::endl;
    std::cin.get();
    acceptor.stop(true);
}
