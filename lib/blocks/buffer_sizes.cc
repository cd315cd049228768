// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/buffer_sizes.h"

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
    // The buffer will hold twice the inputs behind one output multiple.
    const std::uint64_t steepness =
        items_for(rate, ports, d_block.input_signature()->sizeof_stream_item(0)) / 2 /
        d_block.output_multiple();
    if (static_cast<double>(steepness) * d_block.relative_rate() <= 1)
        return;
    d_true_rate = { d_block.relative_rate_i(), d_block.relative_rate_d() };
    d_block.set_relative_rate(1, steepness);
}

void buffer_sizes::restore_rate()
{
    if (const auto rate = std::exchange(d_true_rate, {}))
        d_block.set_relative_rate(rate->first, rate->second);
}

} // namespace gr::multirate
