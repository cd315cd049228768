// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/command.h>
#include <gnuradio/multirate/core/channel.h>
#include <pmt/pmt.h>

namespace gr::multirate {

/// A message to a free bank, or the value of a tag. Its `sample` is a wideband one.
struct channel_command : moment {
    enum class verb { add, retune, remove };

    channel_command() = default;
    /// Throws std::invalid_argument unless the message has its action's keys and no
    /// others.
    channel_command(const pmt::pmt_t& message, std::optional<std::int64_t> default_port);

    verb action = verb::add;
    std::optional<std::int64_t> port;
    core::channel channel{ 0, 0 };
    std::optional<double> lookback;
};

} // namespace gr::multirate
