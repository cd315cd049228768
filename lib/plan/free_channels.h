// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "plan/request.h"
#include "stages/subband.h"

#include <gnuradio/multirate/core/channel.h>
#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::core {

/// How one free channel is made. A shared channel is a subband and then a resampler; any
/// other is a plain ddc or duc.
struct channel_plan {
    plan converter;                 ///< all but the subband
    std::optional<stage_plan> band; ///< with its taps at its low rate
    plan whole;                     ///< for users
};

/// Plans the channels of one bank. It never changes, so any thread may use it.
class channel_planner
{
public:
    struct wideband {
        double rate;
        bool is_output;
        bool is_real;
    };

    /// Chooses the block size that suits these channels.
    channel_planner(wideband stream,
                    std::optional<double> max_latency,
                    const std::vector<channel>& channels);

    block_grid grid() const { return d_grid; }

    /// The seconds that a shared channel can wait for its block.
    double block_wait() const { return wait_for(d_grid); }

    /// In cycles per wideband sample: what sharing the transform saves this channel, and
    /// what the transform costs.
    double saving(const channel& wanted) const { return saving(checked(wanted), d_grid); }
    double transform_cost() const { return transform_cost(d_grid); }

    /// The channel shares the transform if `may_share`, and if that saves anything.
    channel_plan plan_for(const channel& wanted, bool may_share) const;

    void check_center_freq(double center_freq) const;

private:
    request checked(const channel& wanted) const;
    double wait_for(block_grid grid) const;
    double saving(const request& task, block_grid grid) const;
    static double transform_cost(block_grid grid);
    std::optional<channel_plan> shared_plan(const request& task, size_t decimation) const;

    wideband d_stream;
    double d_max_latency;
    block_grid d_grid{};
};

} // namespace gr::multirate::core
