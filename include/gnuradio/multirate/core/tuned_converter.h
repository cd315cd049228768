// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>
#include <gnuradio/multirate/core/spec.h>

namespace gr::multirate::core {

/// A converter with a mixer. A real cosine and its complex tone have the same amplitude.
class MULTIRATE_CORE_API tuned_converter : public converter
{
public:
    /// At the next input, in Hz and in Hz per second.
    double center_freq() const;
    double ramp() const;

    /// These are adjust(), for one value.
    void set_center_freq(double center_freq, std::optional<std::int64_t> at = {})
    {
        adjust({ center_freq }, at);
    }
    void set_ramp(double ramp, std::optional<std::int64_t> at = {})
    {
        adjust({ {}, ramp }, at);
    }

    bool adjust(const adjustment& change, std::optional<std::int64_t> at) final;
    void check(const adjustment& change) const final;

protected:
    enum class side { input, output };

    tuned_converter(side mixer,
                    double in_rate,
                    double out_rate,
                    double center_freq,
                    const spec& wanted,
                    sample_format format);
    tuned_converter(side mixer, std::unique_ptr<state> built, double center_freq);

    /// From now on, refuses a tuning at which the band and its mirror image overlap.
    void keep_clear_of_mirror();
};

/// Multiplies input n by exp(-j 2 pi center_freq n / in_rate), and converts the rate.
/// The input may have any format, and the output is cf32.
class MULTIRATE_CORE_API ddc : public tuned_converter
{
public:
    ddc(double in_rate,
        double out_rate,
        double center_freq,
        const spec& wanted = {},
        sample_format input = sample_format::cf32)
        : tuned_converter(side::input, in_rate, out_rate, center_freq, wanted, input)
    {
    }
};

/// Converts the rate, and multiplies output k by exp(j 2 pi center_freq (k - delay()) /
/// out_rate). The input is cf32, and the output cf32 or, as f32, its real part.
class MULTIRATE_CORE_API duc : public tuned_converter
{
public:
    duc(double in_rate,
        double out_rate,
        double center_freq,
        const spec& wanted = {},
        sample_format output = sample_format::cf32)
        : tuned_converter(side::output, in_rate, out_rate, center_freq, wanted, output)
    {
    }
};

} // namespace gr::multirate::core
