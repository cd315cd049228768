// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <pmt/pmt.h>

#include <map>
#include <optional>

namespace gr::multirate {

/// Any real or whole number.
std::optional<double> number_in(const pmt::pmt_t& value);

/// The start of a message as text, for a log.
std::string excerpt_of(const pmt::pmt_t& message);

/// The entries of a dictionary, or a single pair. Each is taken once, so that those left
/// over are unknown. All errors are std::invalid_argument.
class message_fields
{
public:
    explicit message_fields(pmt::pmt_t message);

    /// Null if it is not there.
    pmt::pmt_t take(const std::string& key);
    std::optional<double> number(const std::string& key);
    std::optional<std::int64_t> whole(const std::string& key);
    std::optional<std::string> word(const std::string& key);
    double required(const std::string& key);

    void require_none_left() const;

private:
    std::map<std::string, pmt::pmt_t> d_values;
};

} // namespace gr::multirate
