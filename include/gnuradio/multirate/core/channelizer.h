// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>
#include <gnuradio/multirate/core/spec.h>

#include <optional>
#include <vector>

// Uniform banks of K channels, each at 1/M of `samp_rate`, the wideband rate. The
// channels travel in frames of one sample each, and counts on that side are of frames.
namespace gr::multirate::core {

struct bank_options {
    /// The GDFT's k0, in spacings: 0 for even stacking, 0.5 for odd. From -1 to 1.
    double freq_offset = 0;
    /// The GDFT's n0, in wideband samples. It changes only each channel's phase.
    double time_offset = 0;
    /// Makes the filter one of a pair. A channelizer and a synthesizer that agree in
    /// every argument then return their input, delayed, with an error attenuation_db
    /// down.
    bool reconstruct = false;
    /// The user's own prototype, in place of the spec. The bank is then the book's sum
    /// (7.2.1, 7.5) as it stands, with the first tap at time 0.
    std::optional<std::vector<float>> taps = {};
    /// The channels in a frame, in this order. Negative ones count down from 0 Hz.
    std::optional<std::vector<std::int64_t>> select = {};
    /// The threads that share each long call, the caller's included: 1 to 256. Like the
    /// cutting of the input, their number changes the output by rounding only.
    std::int64_t threads = 1;
};

/// The freq_offset of "even" or "odd" stacking.
MULTIRATE_CORE_API double stacking_offset(const std::string& stacking);

/// Channel k is at (k + freq_offset) * samp_rate / K, less samp_rate if that is half of
/// it or more: FFT order.
class MULTIRATE_CORE_API uniform_bank : public converter
{
protected:
    struct MULTIRATE_CORE_HIDDEN design;
    explicit uniform_bank(design chosen);
};

/// Each channel equals a ddc tuned to its centre. The spec's edges default to 0.4 and 0.6
/// of the spacing. K is from 2 to 65536 and M from 1 to K; the input may have any format.
class MULTIRATE_CORE_API channelizer : public uniform_bank
{
public:
    channelizer(double samp_rate,
                std::int64_t channels,
                std::int64_t decimation,
                const spec& wanted = {},
                const bank_options& options = {},
                sample_format input = sample_format::cf32);
};

/// The sum of a duc for each channel. It cannot be aligned.
class MULTIRATE_CORE_API synthesizer : public uniform_bank
{
public:
    synthesizer(double samp_rate,
                std::int64_t channels,
                std::int64_t decimation,
                const spec& wanted = {},
                const bank_options& options = {});
};

} // namespace gr::multirate::core
