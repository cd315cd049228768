// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>

#include <optional>

namespace gr::multirate {

/// On default buffers, waking threads costs more than the kernels do. This obtains
/// buffers that hold 20 ms of a fast stream, up to a size that the cache can take. No
/// sample waits for them to fill. A block whose output buffer the user has limited keeps
/// the usual sizes.
class buffer_sizes
{
public:
    explicit buffer_sizes(gr::block& block) : d_block(block) {}

    /// For the block's constructor, so that the user's own settings win. `rate` is in
    /// items per second.
    void ask_for_outputs(double rate, int ports);

    /// For check_topology(). A block has no say in its input's buffer, which the
    /// scheduler sizes by the block's relative rate. So the block shows it a steeper one
    /// until settle().
    void ask_for_inputs(double rate, int ports);

    /// For start().
    void settle();

private:
    /// GNU Radio keeps a rate that was set as a double in more bits than it gives back.
    struct relative_rate {
        std::uint64_t up;
        std::uint64_t down;
        double value;
    };

    void restore_rate();
    void lift_the_schedulers_limits();

    gr::block& d_block;
    std::optional<relative_rate> d_true_rate;
    bool d_is_limited = false;
    std::vector<long> d_granted; ///< items in each output's buffer
};

} // namespace gr::multirate
