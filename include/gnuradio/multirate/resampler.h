// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>

namespace gr::multirate {

/// Converts between any two rates, by the cheapest chain that meets the spec.
template <class Sample>
class MULTIRATE_API resampler : public converter_block<gr::block>
{
public:
    using sptr = std::shared_ptr<resampler>;
    using converter_block::converter_block;

    static sptr
    make(double in_rate, double out_rate, const spec& wanted = {}, bool align = true);
};

using resampler_cc = resampler<gr_complex>;
using resampler_ff = resampler<float>;

} // namespace gr::multirate
