// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/design.h>
#include <gnuradio/multirate/core/tuned_converter.h>

// Operations that use changes of rate inside (the book's chapter 6). `samp_rate` is the
// input rate, and `format` is f32 or cf32.
namespace gr::multirate::core {

/// A filter at one rate that decimates and interpolates inside (6.1, 6.2). The narrower
/// its band, the less it costs.
///
/// `kind` is "lowpass", "highpass", "bandpass" or "bandstop". The spec needs both edges,
/// and they count from `center_freq` in the last two. Where the narrow band is the one
/// that is stopped, the stop edge is the nearer. `structure` is "quadrature", for any
/// band, or "integer_band", for a real band that fits a slot.
class MULTIRATE_CORE_API narrow_filter : public converter
{
public:
    narrow_filter(double samp_rate,
                  const std::string& kind,
                  const spec& wanted,
                  double center_freq = 0,
                  const std::string& structure = "quadrature",
                  sample_format format = sample_format::cf32);

private:
    static std::unique_ptr<state> build(double samp_rate,
                                        const std::string& kind,
                                        const spec& wanted,
                                        double center_freq,
                                        const std::string& structure,
                                        sample_format format);
};

/// Delays by `delay` samples, from 0 to `max_delay`, on top of its filter's own whole
/// delay (6.3). delay() is their sum.
///
/// The spec's passband is 0.45 of the rate by default, and the error within it is below
/// both its ripple and its attenuation. A `phase`, in radians, is added at positive
/// frequencies and taken off at negative ones (6.3.1). That holds as far from 0 Hz as the
/// passband is from half the rate.
class MULTIRATE_CORE_API fractional_delay : public converter
{
public:
    fractional_delay(double samp_rate,
                     double delay,
                     const spec& wanted = {},
                     std::optional<double> max_delay = {},
                     double phase = 0,
                     sample_format format = sample_format::cf32);

    /// From the next output on.
    void set_delay(double delay);
    /// The part of delay() that is always there.
    double base_delay() const;

    bool adjust(const adjustment& change, std::optional<std::int64_t> at) final;
    void check(const adjustment& change) const final;

private:
    struct MULTIRATE_CORE_HIDDEN design;
    explicit fractional_delay(const std::shared_ptr<design>& chosen);

    std::shared_ptr<design> d_design;
};

/// Turns each tone of a real signal back by a quarter turn (6.4). The band goes up to the
/// spec's passband, 0.45 of the rate by default, and starts as far from 0 Hz as that is
/// from half the rate.
class MULTIRATE_CORE_API hilbert : public converter
{
public:
    explicit hilbert(double samp_rate, const spec& wanted = {});
};

/// From real to complex, with the negative frequencies of that band attenuation_db down.
/// `decimation` is 1 or 2.
class MULTIRATE_CORE_API analytic_signal : public converter
{
public:
    explicit analytic_signal(double samp_rate,
                             const spec& wanted = {},
                             std::int64_t decimation = 1);

private:
    static std::unique_ptr<state> build(core::plan planned);
};

/// Spectra of a narrow band (6.5): a ddc, and then a transform of `size` points for every
/// `hop` of its outputs. A frame is in rising frequency, with `center_freq` at index size
/// / 2. Within the passband, the ddc's ripple is divided out. A tone keeps its amplitude
/// if the window has a gain of 1.
class MULTIRATE_CORE_API zoom_spectrum : public tuned_converter
{
public:
    zoom_spectrum(double samp_rate,
                  std::int64_t decimation,
                  double center_freq,
                  std::int64_t size,
                  std::int64_t hop,
                  const core::design::taps& window,
                  const spec& wanted = {},
                  sample_format input = sample_format::cf32);

private:
    static std::unique_ptr<state> build(core::plan planned,
                                        std::int64_t size,
                                        std::int64_t hop,
                                        const core::design::taps& window,
                                        sample_format input);
};

/// Kraemer's decomposition into 1 to 10 octaves. The bands are in rising frequency: a
/// remainder, and then the octaves, each at twice the rate of the one before. The top one
/// is at `samp_rate`, and has all above an eighth of it. They are upright, and add up to
/// what each level was given. `transition` is the overlap between neighbours, as a share
/// of the frequency where they cross.
class MULTIRATE_CORE_API octave_bands : public converter
{
public:
    octave_bands(double samp_rate,
                 std::int64_t octaves,
                 double attenuation_db = 80,
                 double transition = 0.4,
                 sample_format format = sample_format::cf32);

private:
    static std::unique_ptr<state> build(double samp_rate,
                                        std::int64_t octaves,
                                        double attenuation_db,
                                        double transition,
                                        sample_format format);
};

/// Keeps one sample in `ratio`, from the first, with no filter (3.1.2).
class MULTIRATE_CORE_API compressor : public converter
{
public:
    explicit compressor(std::int64_t ratio,
                        sample_format format = sample_format::cf32,
                        double samp_rate = 1);
};

/// Puts ratio - 1 zeros after each sample (3.1.3).
class MULTIRATE_CORE_API expander : public converter
{
public:
    explicit expander(std::int64_t ratio,
                      sample_format format = sample_format::cf32,
                      double samp_rate = 1);
};

} // namespace gr::multirate::core
