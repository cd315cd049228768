// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/multirate/core/resampler.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::multirate {

/// Doubles the rate `stages` times; see core::halfband_interpolator.
template <class Sample>
class MULTIRATE_API halfband_interpolator : public converter_block<gr::sync_interpolator>
{
public:
    using sptr = std::shared_ptr<halfband_interpolator>;
    using converter_block::converter_block;

    static sptr make(double samp_rate,
                     std::int64_t stages,
                     const spec& wanted = {},
                     core::halfband_family family = core::halfband_family::equiripple);
};

using halfband_interpolator_cc = halfband_interpolator<gr_complex>;
using halfband_interpolator_ff = halfband_interpolator<float>;

} // namespace gr::multirate
