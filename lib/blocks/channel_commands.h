// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/channel.h>
#include <pmt/pmt.h>

namespace gr::multirate {

/// A message to a free bank.
struct channel_command {
    enum class verb { add, retune, remove };

    /// Throws std::invalid_argument unless the message has its action's keys and no
    /// others.
    explicit channel_command(const pmt::pmt_t& message);

    verb action = verb::add;
    std::optional<std::int64_t> port;
    core::channel channel{ 0, 0 };
    std::optional<double> lookback;
};

} // namespace gr::multirate
