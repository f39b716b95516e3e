// The quoter's positions, which it also keeps in a file for others to read.
#pragma once

#include <quickfix/Message.h>

#include <map>
#include <string>

class Books {
public:
    explicit Books(std::string file);

    // Takes an Execution Report. A fill or a bust may be delivered twice, and counts once.
    void book(const FIX::Message& report);

private:
    void save() const;

    const std::string file_;
    std::map<std::string, int> positions_;  // By SecurityID.
    std::map<std::string, int> fills_;      // Signed lots, by the part of the ExecID that a bust repeats.
};
