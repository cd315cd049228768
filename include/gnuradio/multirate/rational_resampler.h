// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>

namespace gr::multirate {

/// Interpolates, filters with the user's taps, and decimates. The taps are not scaled,
/// nor is the ratio reduced. `samp_rate`, the input rate, serves latency() and plan()
/// only.
template <class Sample, class Tap>
class MULTIRATE_API rational_resampler : public converter_block<gr::block>
{
public:
    using sptr = std::shared_ptr<rational_resampler>;
    using converter_block::converter_block;

    static sptr make(std::int64_t interpolation,
                     std::int64_t decimation,
                     const std::vector<Tap>& taps,
                     double samp_rate = 1);
};

using rational_resampler_ccf = rational_resampler<gr_complex, float>;
using rational_resampler_ccc = rational_resampler<gr_complex, gr_complex>;
using rational_resampler_fff = rational_resampler<float, float>;

} // namespace gr::multirate
