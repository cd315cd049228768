// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/buffer_sizes.h"

#include <gnuradio/block_detail.h>

namespace gr::multirate {
namespace {

constexpr double seconds_held = 0.02;
constexpr double usual_bytes = 64 << 10;
constexpr double most_bytes = 1 << 20; // over all ports of one side

/// 0 if the usual buffer will do.
std::uint64_t items_for(double rate, int ports, int item_size)
{
    const double bytes = std::min(rate * seconds_held * item_size, most_bytes / ports);
    return bytes > usual_bytes ? static_cast<std::uint64_t>(bytes / item_size) : 0;
}

} // namespace

void buffer_sizes::ask_for_outputs(double rate, int ports)
{
    const std::uint64_t items =
        items_for(rate, ports, d_block.output_signature()->sizeof_stream_item(0));
    for (int port = 0; port < ports && items > 0; ++port)
        d_block.set_min_output_buffer(port, static_cast<long>(items));
}

void buffer_sizes::ask_for_inputs(double rate, int ports)
{
    restore_rate();
    lift_the_schedulers_limits();
    d_is_limited = d_block.max_output_buffer(0) > 0;
    // The buffer will hold twice the inputs behind one output multiple.
    const std::uint64_t steepness =
        items_for(rate, ports, d_block.input_signature()->sizeof_stream_item(0)) / 2 /
        d_block.output_multiple();
    if (d_is_limited || static_cast<double>(steepness) * d_block.relative_rate() <= 1)
        return;
    d_true_rate = { d_block.relative_rate_i(),
                    d_block.relative_rate_d(),
                    d_block.relative_rate() };
    d_block.set_relative_rate(1, steepness);
}

void buffer_sizes::settle()
{
    restore_rate();
    d_granted.resize(d_is_limited ? 0 : d_block.detail()->noutputs());
    for (std::size_t port = 0; port < d_granted.size(); ++port)
        d_granted[port] = d_block.max_output_buffer(port);
}

void buffer_sizes::restore_rate()
{
    const auto rate = std::exchange(d_true_rate, {});
    if (rate && rate->down > 0)
        d_block.set_relative_rate(rate->up, rate->down);
    else if (rate)
        d_block.set_relative_rate(rate->value);
}

/// It records each size as that buffer's maximum, and then ignores the minimum in the
/// next run.
void buffer_sizes::lift_the_schedulers_limits()
{
    for (std::size_t port = 0; port < d_granted.size(); ++port)
        if (d_block.max_output_buffer(port) == d_granted[port])
            d_block.set_max_output_buffer(static_cast<int>(port), -1);
}

} // namespace gr::multirate
