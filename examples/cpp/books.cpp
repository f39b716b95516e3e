#include "books.h"

#include <cstdio>
#include <fstream>
#include <iostream>

namespace tag = FIX::FIELD;

namespace {

std::string lastNine(const std::string& id) { return id.size() > 9 ? id.substr(id.size() - 9) : id; }

}  // namespace

Books::Books(std::string file) : file_(std::move(file)) { save(); }

void Books::book(const FIX::Message& report) {
    const std::string& status = report.getField(tag::OrdStatus);
    if (status == "H") {
        int& lots = fills_[report.getField(tag::ExecRefID)];
        positions_[report.getField(tag::SecurityID)] -= lots;
        lots = 0;
    } else if (status == "1" || status == "2") {
        const int lots = std::stoi(report.getField(tag::LastShares)) * (report.getField(tag::Side) == "1" ? 1 : -1);
        if (fills_.emplace(lastNine(report.getField(tag::ExecID)), lots).second) {
            positions_[report.getField(tag::SecurityID)] += lots;
        }
    }
    save();
}

// The file is replaced whole, so that a reader never sees half of it.
void Books::save() const {
    const std::string draft = file_ + ".tmp";
    std::ofstream out(draft);
    out << "securityId,net\n";
    for (const auto& position : positions_) {
        out << position.first << ',' << position.second << '\n';
    }
    out.close();
    if (!out || std::rename(draft.c_str(), file_.c_str()) != 0) {
        std::clog << "cannot write " << file_ << '\n';
    }
}
