// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/multirate/core/resampler.h>
#include <gnuradio/sync_decimator.h>

namespace gr::multirate {

/// Halves the rate `stages` times; see core::halfband_decimator.
template <class Sample>
class MULTIRATE_API halfband_decimator : public converter_block<gr::sync_decimator>
{
public:
    using sptr = std::shared_ptr<halfband_decimator>;
    using converter_block::converter_block;

    static sptr make(double samp_rate,
                     std::int64_t stages,
                     const spec& wanted = {},
                     core::halfband_family family = core::halfband_family::equiripple);
};

using halfband_decimator_cc = halfband_decimator<gr_complex>;
using halfband_decimator_ff = halfband_decimator<float>;

} // namespace gr::multirate
