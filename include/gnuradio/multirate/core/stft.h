// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>
#include <gnuradio/multirate/core/design.h>

// Short-time analysis and synthesis by weighted overlap-add (the book's 7.2.5, 7.3, 7.4).
// A frame has `size` channels in FFT order, or the first size / 2 + 1 if the signal is
// real. As in every bank here, phases count from the start of the stream, so a steady
// tone at a channel's centre is a constant.
namespace gr::multirate::core {

/// One of design::window(), in its periodic form, and scaled so that a tone keeps its
/// amplitude.
MULTIRATE_CORE_API design::taps
stft_window(const std::string& name, std::int64_t length, double beta = 0);

/// The synthesis window of least energy that undoes this analysis window at this hop
/// (7.3.4). It is one tap longer.
MULTIRATE_CORE_API design::taps synthesis_window(const design::taps& analysis,
                                                 std::int64_t hop);

class MULTIRATE_CORE_API stft : public converter
{
public:
    /// In samples of the signal, from an analysis through the synthesis that has the same
    /// arguments: the window's length.
    std::uint64_t round_trip_delay() const { return d_length; }

    /// One for each channel of a frame, or none for gains of 1. They apply from the next
    /// frame on, and start at 1.
    void set_gains(const std::vector<std::complex<float>>& gains);
    const std::vector<std::complex<float>>& gains() const { return d_gains; }

protected:
    struct MULTIRATE_CORE_HIDDEN design;
    explicit stft(design chosen);

private:
    std::size_t d_length;
    std::vector<std::complex<float>> d_gains;
    std::vector<std::complex<float>> d_phasors;  ///< that the channels have without gains
    std::vector<std::complex<float>>* d_weights; ///< their products, inside the stage
};

/// Frame m is the sum over n of window(m hop - n) x(n) exp(-j 2 pi k n / size), doubled
/// if x is real. `samp_rate` is the signal's, and serves only what the object reports.
class MULTIRATE_CORE_API stft_analysis : public stft
{
public:
    stft_analysis(std::int64_t size,
                  std::int64_t hop,
                  const core::design::taps& window,
                  sample_format input = sample_format::cf32,
                  double samp_rate = 1);
};

/// The plain DFT of the last `size` inputs, at every `hop`-th: Kraemer's sliding DFT, or
/// with a longer hop his hopping one.
class MULTIRATE_CORE_API sliding_dft : public stft
{
public:
    explicit sliding_dft(std::int64_t size,
                         std::int64_t hop = 1,
                         sample_format input = sample_format::cf32,
                         double samp_rate = 1);
};

/// `window` is that of the analysis, and at most `size` long.
class MULTIRATE_CORE_API stft_synthesis : public stft
{
public:
    stft_synthesis(std::int64_t size,
                   std::int64_t hop,
                   const core::design::taps& window,
                   sample_format output = sample_format::cf32,
                   double samp_rate = 1);
};

} // namespace gr::multirate::core
