// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/bank_block.h>
#include <gnuradio/multirate/core/stft.h>
#include <gnuradio/sync_decimator.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::multirate {

/// Between a signal of type `Sample` and vector items of its short-time spectrum; see
/// core::stft.
template <class Base, class Sample>
class MULTIRATE_API stft_block : public bank_block<Base>
{
public:
    using sptr = std::shared_ptr<stft_block>;
    using bank_block<Base>::bank_block;

    /// `window` is that of the analysis, in both directions; core::stft_window() has the
    /// usual ones.
    static sptr make(std::int64_t size,
                     std::int64_t hop,
                     const core::design::taps& window,
                     double samp_rate = 1);

    virtual std::uint64_t round_trip_delay() const = 0;
    virtual std::vector<gr_complex> gains() const = 0;
    /// One for each channel. Any thread may call it while the block runs.
    virtual void set_gains(const std::vector<gr_complex>& gains) = 0;
};

using stft_analysis_cc = stft_block<gr::sync_decimator, gr_complex>;
using stft_analysis_fc = stft_block<gr::sync_decimator, float>;
using stft_synthesis_cc = stft_block<gr::sync_interpolator, gr_complex>;
using stft_synthesis_cf = stft_block<gr::sync_interpolator, float>;

} // namespace gr::multirate
