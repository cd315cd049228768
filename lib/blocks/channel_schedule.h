// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/channel_commands.h"
#include "blocks/stamps.h"

#include <gnuradio/multirate/core/channel_bank.h>

#include <future>
#include <map>

namespace gr::multirate {

/// A free bank's timed commands, in the order of their wideband samples.
class channel_schedule
{
public:
    using design_in_hand = std::future<core::designed_channel>;

    struct order {
        channel_command command;
        design_in_hand design = {}; ///< of a channel to add
    };

    /// `begin_design` must not wait for the result.
    explicit channel_schedule(
        std::function<design_in_hand(const core::channel&)> begin_design);

    void push(const channel_command& command, const stream_clock& clock);
    /// That of the first command, if there is one.
    std::optional<std::uint64_t> next_sample(const stream_clock& clock);
    order pop();
    std::size_t size() const { return d_orders.size(); }

private:
    void design_ahead();

    std::function<design_in_hand(const core::channel&)> d_begin_design;
    std::multimap<std::uint64_t, order> d_orders;
    std::uint64_t d_clock_revision = 0;
};

} // namespace gr::multirate
