// Takes the quoter through certification:
//
//     quotecert certify --client "./adapter quickfix-ilink2.cfg" --state "cat positions.csv"
//
// This is the only part that you write for your own system. It fetches each step of the run, turns an `act` step into
// a call on the quoter, and answers a `confirm` step from the messages that the quoter was given.
#include <httplib.h>
#include <quickfix/FileLog.h>
#include <quickfix/SocketInitiator.h>

#include <iostream>
#include <nlohmann/json.hpp>

#include "quoter.h"

using nlohmann::json;

namespace {

std::string variable(const std::string& name) {
    const char* value = std::getenv(("QUOTECERT_" + name).c_str());
    if (!value) {
        throw std::runtime_error("QUOTECERT_" + name + " is not set. Start this with quotecert certify --client.");
    }
    return value;
}

// The run, through the venue's HTTP API.
class Run {
public:
    Run() : api_(variable("API")), path_("/api/runs/" + variable("RUN_ID")) {
        api_.set_read_timeout(60);
        if (const char* token = std::getenv("QUOTECERT_API_TOKEN")) {
            api_.set_bearer_token_auth(token);
        }
    }

    json firstStep() { return parse(api_.Get(path_ + "/step")); }

    // The venue holds the request until there is a later step, but gives the same one back after 25 seconds.
    json stepAfter(const json& step) {
        json latest = step;
        while (latest["sequence"] == step["sequence"]) {
            latest = parse(api_.Get(path_ + "/step?since=" + step["sequence"].dump()));
        }
        return latest;
    }

    void confirm(const json& values) {
        parse(api_.Post(path_ + "/answer", json{{"processed", true}, {"values", values}}.dump(), "application/json"));
    }

private:
    static json parse(const httplib::Result& result) {
        if (!result || result->status != 200) {
            throw std::runtime_error(result ? result->body : httplib::to_string(result.error()));
        }
        return json::parse(result->body);
    }

    httplib::Client api_;
    const std::string path_;
};

// What the quoter has been given, by sequence number.
class Inbox {
public:
    void add(const FIX::Message& message) {
        std::lock_guard<std::mutex> lock(mutex_);
        messages_[std::stoi(message.getHeader().getField(FIX::FIELD::MsgSeqNum))] = message.toString();
        arrived_.notify_all();
    }

    // The first value of a tag, at any depth. A question may come before its message does, so this waits.
    std::string lookUp(int seqNum, int tag) {
        std::unique_lock<std::mutex> lock(mutex_);
        arrived_.wait(lock, [&] { return messages_.count(seqNum) > 0; });
        const std::string& text = messages_[seqNum];
        const std::size_t value = text.find('=', text.find('\x01' + std::to_string(tag) + '=')) + 1;
        return text.substr(value, text.find('\x01', value) - value);
    }

private:
    std::mutex mutex_;
    std::condition_variable arrived_;
    std::map<int, std::string> messages_;
};

void quote(Quoter& quoter, const json& action) {
    std::vector<Quote> quotes;
    for (const json& each : action["instruments"]) {
        quotes.push_back({each["securityId"], each["description"], each["bid"], each["offer"], each["size"]});
    }
    quoter.logOn();
    quoter.quote(quotes, action.value("manual", false), action.value("resetProtection", false));
}

void cancel(Quoter& quoter, const json& action) {
    std::vector<std::string> descriptions;
    for (const json& each : action.value("instruments", json::array())) {
        descriptions.push_back(each["description"]);
    }
    switch (action["cancelType"].get<CancelType>()) {
        case ByInstrument: return quoter.cancelInstruments(action["group"], descriptions);
        case ByGroup: return quoter.cancelGroup(action["group"]);
        case ByQuoteSet: return quoter.cancelQuoteSet(action["group"], action["quoteSetId"]);
        case All: return quoter.cancelAll();
    }
}

// QuickFIX sees to the actions `recover` and `idle` by itself.
void act(Quoter& quoter, const json& action) {
    if (action["type"] == "massQuote") {
        quote(quoter, action);
    } else if (action["type"] == "quoteCancel") {
        cancel(quoter, action);
    } else if (action["type"] == "logon") {
        quoter.logOn();
    } else if (action["type"] == "logout") {
        quoter.logOut();
    }
}

void follow(Run& run, Quoter& quoter, Inbox& inbox) {
    for (json step = run.firstStep(); step["kind"] != "done"; step = run.stepAfter(step)) {
        std::clog << step["test"] << ", step " << step["number"] << ": " << step["text"] << '\n';
        if (step["kind"] == "act") {
            act(quoter, step["action"]);
            continue;
        }

        json values = json::object();
        for (const json& question : step.value("ask", json::array())) {
            values[question["name"].get<std::string>()] = inbox.lookUp(question["seqNum"], question["tag"]);
        }
        run.confirm(values);
    }
}

// The file that `quotecert init` writes, pointed at this run's venue and session.
FIX::SessionSettings settingsFor(const std::string& file) {
    const FIX::SessionSettings written(file);
    FIX::Dictionary session = written.get(*written.getSessions().begin());
    session.setString(FIX::SOCKET_CONNECT_HOST, variable("HOST"));
    session.setString(FIX::SOCKET_CONNECT_PORT, variable("PORT"));
    session.setString("Password", variable("PASSWORD"));

    FIX::SessionSettings settings;
    settings.set(written.get());
    settings.set({"FIX.4.2", variable("SENDER_COMP_ID"), variable("TARGET_COMP_ID")}, session);
    return settings;
}

}  // namespace

int main(int argc, char** argv) try {
    const FIX::SessionSettings settings = settingsFor(argc > 1 ? argv[1] : "quickfix-ilink2.cfg");
    Run run;
    Inbox inbox;
    Books books("positions.csv");
    Quoter quoter(settings, books, [&](const FIX::Message& message) { inbox.add(message); });

    // Each run has a fresh venue, which expects sequence number 1, so nothing is stored between runs.
    FIX::MemoryStoreFactory store;
    FIX::FileLogFactory log(settings);
    FIX::SocketInitiator initiator(quoter, store, settings, log);
    initiator.start();
    follow(run, quoter, inbox);
    initiator.stop();
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
