// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>

namespace gr::multirate {

/// Where a block is in a run of its flowgraph: whether that has just begun, and whether
/// its input has ended. The scheduler tells a block neither.
class run_state
{
public:
    /// For start(): true if this is a new run, and false if it goes on after unlock().
    bool begins(const gr::block& block);

    /// True from when an input port is empty and will stay so. A block that wants to
    /// drain must then forecast no input, or the scheduler ends it.
    bool input_ended(const gr::block& block, unsigned port = 0);

    static bool has_items(const gr::block& block, unsigned port);

private:
    std::weak_ptr<gr::block_detail> d_detail; ///< each run has its own
    std::vector<bool> d_ended;
};

} // namespace gr::multirate
