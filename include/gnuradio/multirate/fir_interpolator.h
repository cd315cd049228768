// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::multirate {

/// Inserts ratio - 1 zeros after each input and filters with the user's taps, unscaled.
/// `samp_rate`, the input rate, serves latency() and plan() only.
template <class Sample, class Tap>
class MULTIRATE_API fir_interpolator : public converter_block<gr::sync_interpolator>
{
public:
    using sptr = std::shared_ptr<fir_interpolator>;
    using converter_block::converter_block;

    static sptr
    make(std::int64_t ratio, const std::vector<Tap>& taps, double samp_rate = 1);
};

using fir_interpolator_ccf = fir_interpolator<gr_complex, float>;
using fir_interpolator_ccc = fir_interpolator<gr_complex, gr_complex>;
using fir_interpolator_fff = fir_interpolator<float, float>;

} // namespace gr::multirate
