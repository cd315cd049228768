// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/sync_decimator.h>

namespace gr::multirate {

/// Filters with the user's taps by overlap-save, and holds nothing back. Its decimation
/// is 1.
template <class Sample, class Tap>
class MULTIRATE_API fast_convolution : public converter_block<gr::sync_decimator>
{
public:
    using sptr = std::shared_ptr<fast_convolution>;
    using converter_block::converter_block;

    /// `samp_rate` serves latency() and plan() only.
    static sptr make(const std::vector<Tap>& taps, double samp_rate = 1);
};

using fast_convolution_ccf = fast_convolution<gr_complex, float>;
using fast_convolution_ccc = fast_convolution<gr_complex, gr_complex>;
using fast_convolution_fff = fast_convolution<float, float>;

} // namespace gr::multirate
