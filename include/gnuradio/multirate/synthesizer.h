// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/bank_block.h>
#include <gnuradio/multirate/core/channelizer.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::multirate {

/// Joins equally spaced channels into one stream at `samp_rate`; see core::synthesizer.
class MULTIRATE_API synthesizer_cc : public bank_block<gr::sync_interpolator>
{
public:
    using sptr = std::shared_ptr<synthesizer_cc>;
    using bank_block::bank_block;

    /// There is an input port for each selected channel, or with `vector` one for them
    /// all.
    static sptr make(double samp_rate,
                     std::int64_t channels,
                     std::int64_t decimation,
                     const spec& wanted = {},
                     const core::bank_options& options = {},
                     bool vector = false);
};

} // namespace gr::multirate
