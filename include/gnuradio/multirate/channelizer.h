// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/bank_block.h>
#include <gnuradio/multirate/core/channelizer.h>
#include <gnuradio/sync_decimator.h>

namespace gr::multirate {

/// Splits a stream into equally spaced channels; see core::channelizer.
template <class Input>
class MULTIRATE_API channelizer : public bank_block<gr::sync_decimator>
{
public:
    using sptr = std::shared_ptr<channelizer>;
    using bank_block::bank_block;

    /// There is an output port for each selected channel, or with `vector` one for them
    /// all.
    static sptr make(double samp_rate,
                     std::int64_t channels,
                     std::int64_t decimation,
                     const spec& wanted = {},
                     const core::bank_options& options = {},
                     bool vector = false);
};

using channelizer_cc = channelizer<gr_complex>;
using channelizer_fc = channelizer<float>;

} // namespace gr::multirate
