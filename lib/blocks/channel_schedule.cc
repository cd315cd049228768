// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/channel_schedule.h"

#include <utility>

namespace gr::multirate {

channel_schedule::channel_schedule(
    std::function<design_in_hand(const core::channel&)> begin_design)
    : d_begin_design(std::move(begin_design))
{
}

void channel_schedule::push(const channel_command& command, const stream_clock& clock)
{
    d_orders.emplace(clock.input_at(command), order{ command });
    design_ahead();
}

std::optional<std::uint64_t> channel_schedule::next_sample(const stream_clock& clock)
{
    if (std::exchange(d_clock_revision, clock.revisions()) != clock.revisions()) {
        for (auto& [was_due, each] : std::exchange(d_orders, {}))
            d_orders.emplace(clock.input_at(each.command), std::move(each));
        design_ahead();
    }
    return d_orders.empty() ? std::nullopt : std::optional(d_orders.begin()->first);
}

channel_schedule::order channel_schedule::pop()
{
    order first = std::move(d_orders.extract(d_orders.begin()).mapped());
    design_ahead();
    return first;
}

/// Only for the first few, since filters that wait take memory.
void channel_schedule::design_ahead()
{
    auto each = d_orders.begin();
    for (int left = 64; left > 0 && each != d_orders.end(); --left, ++each) {
        order& next = each->second;
        if (next.command.action == channel_command::verb::add && !next.design.valid())
            next.design = d_begin_design(next.command.channel);
    }
}

} // namespace gr::multirate
