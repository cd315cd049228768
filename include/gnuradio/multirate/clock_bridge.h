// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/multirate/core/clock_bridge.h>

namespace gr::multirate {

/// Joins a source and a sink that have clocks of their own; see core::clock_bridge.
/// By level, the sink must set the pace. By timestamps, it steers by the rx_time tags.
template <class Sample>
class MULTIRATE_API clock_bridge : public converter_block<gr::block>
{
public:
    using sptr = std::shared_ptr<clock_bridge>;
    using converter_block::converter_block;

    static sptr make(double in_rate,
                     double out_rate,
                     const spec& wanted = {},
                     const core::bridge_options& options = {});

    /// How much faster the sink's clock is than the source's.
    virtual double offset_ppm() const = 0;
    /// The seconds of output that wait inside.
    virtual double level() const = 0;
    /// How often the buffer has run dry.
    virtual std::uint64_t slips() const = 0;
};

using clock_bridge_cc = clock_bridge<gr_complex>;
using clock_bridge_ff = clock_bridge<float>;

} // namespace gr::multirate
