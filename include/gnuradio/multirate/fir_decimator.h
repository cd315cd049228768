// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/sync_decimator.h>

namespace gr::multirate {

/// Filters with the user's taps and keeps one sample in `ratio`. `samp_rate`, the input
/// rate, serves latency() and plan() only.
template <class Sample, class Tap>
class MULTIRATE_API fir_decimator : public converter_block<gr::sync_decimator>
{
public:
    using sptr = std::shared_ptr<fir_decimator>;
    using converter_block::converter_block;

    static sptr
    make(std::int64_t ratio, const std::vector<Tap>& taps, double samp_rate = 1);
};

using fir_decimator_ccf = fir_decimator<gr_complex, float>;
using fir_decimator_ccc = fir_decimator<gr_complex, gr_complex>;
using fir_decimator_fff = fir_decimator<float, float>;

} // namespace gr::multirate
