// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>

#include <optional>

namespace gr::multirate {

/// On default buffers, waking threads costs more than the kernels do. This obtains
/// buffers that hold 20 ms of a fast stream, up to a size that the cache can take. No
/// sample waits for them to fill.
class buffer_sizes
{
public:
    explicit buffer_sizes(gr::block& block) : d_block(block) {}

    /// For the block's constructor, so that the user's own settings win. `rate` is in
    /// items per second.
    void ask_for_outputs(double rate, int ports);

    /// A block has no say in its input's buffer, which the scheduler sizes by the block's
    /// relative rate. So the block shows it a steeper one, from check_topology() until
    /// start().
    void ask_for_inputs(double rate, int ports);
    void restore_rate();

private:
    gr::block& d_block;
    std::optional<std::pair<std::uint64_t, std::uint64_t>> d_true_rate;
};

} // namespace gr::multirate
