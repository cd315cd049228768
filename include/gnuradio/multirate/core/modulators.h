// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/tuned_converter.h>

#include <string>

// The modulators of the book's 2.4. `samp_rate` is the input rate, and `ratio` the whole
// number that it is multiplied or divided by. Output k has the phase of time k - delay().
namespace gr::multirate::core {

/// A ddc from real input. The book's signal is the conjugate of this one, over the root
/// of 2.
class MULTIRATE_CORE_API quadrature_demodulator : public ddc
{
public:
    quadrature_demodulator(double samp_rate,
                           std::int64_t ratio,
                           double center_freq,
                           const spec& wanted = {});
};

/// A duc to real output.
class MULTIRATE_CORE_API quadrature_modulator : public duc
{
public:
    quadrature_modulator(double samp_rate,
                         std::int64_t ratio,
                         double center_freq,
                         const spec& wanted = {});
};

/// Weaver's method: a mixer, low-pass filters that change the rate, and another mixer.
class MULTIRATE_CORE_API band_shifter : public converter
{
protected:
    band_shifter(core::plan chosen, sample_format input, sample_format output);

    /// Takes `from` Hz at the input to 0, and 0 to `to` Hz at the output, from the start.
    void shift(double from, double to);
};

enum class sideband { upper, lower };

/// "usb" or "lsb".
MULTIRATE_CORE_API std::string name_of(sideband side);
MULTIRATE_CORE_API sideband sideband_named(const std::string& name);

/// The audio from `low` to `high` Hz is flat within 0.05 dB. What lies `low` Hz or more
/// outside it is stopped, so the carrier and all of the other sideband are attenuation_db
/// down.
struct ssb_band {
    double low = 300;
    double high = 3000;
    double attenuation_db = 80;
};

/// An audio cosine of amplitude a is one line of amplitude a, at the carrier plus or
/// minus its frequency.
class MULTIRATE_CORE_API ssb_converter : public band_shifter
{
public:
    /// As last set.
    double carrier_freq() const { return d_carrier_freq; }
    core::sideband sideband() const { return d_sideband; }

    /// Changes both at once, with no step in phase. What is already in the filters comes
    /// out as it went in, so a change of sideband takes about 2 * latency() to settle.
    void tune(double carrier_freq, core::sideband side)
    {
        adjust({ carrier_freq, {}, name_of(side) }, {});
    }

    bool adjust(const adjustment& change, std::optional<std::int64_t> at) final;
    void check(const adjustment& change) const final;

protected:
    ssb_converter(bool modulates,
                  double samp_rate,
                  std::int64_t ratio,
                  double carrier_freq,
                  core::sideband side,
                  const ssb_band& band,
                  sample_format radio);

private:
    double centre_for(const adjustment& change) const;

    bool d_modulates;
    ssb_band d_band;
    double d_carrier_freq = 0;
    core::sideband d_sideband = core::sideband::upper;
};

/// From real audio to cf32 or f32.
class MULTIRATE_CORE_API ssb_modulator : public ssb_converter
{
public:
    ssb_modulator(double samp_rate,
                  std::int64_t ratio,
                  double carrier_freq,
                  core::sideband side = core::sideband::upper,
                  const ssb_band& band = {},
                  sample_format output = sample_format::cf32)
        : ssb_converter(true, samp_rate, ratio, carrier_freq, side, band, output)
    {
    }
};

/// From any format to real audio.
class MULTIRATE_CORE_API ssb_demodulator : public ssb_converter
{
public:
    ssb_demodulator(double samp_rate,
                    std::int64_t ratio,
                    double carrier_freq,
                    core::sideband side = core::sideband::upper,
                    const ssb_band& band = {},
                    sample_format input = sample_format::cf32)
        : ssb_converter(false, samp_rate, ratio, carrier_freq, side, band, input)
    {
    }
};

// The rest have real input and output, and keep a band of width B at its least rate, 2 B.
// The spec's edges count from the band's centre, and default to 0.4 B and 0.5 B.

/// The band around `center_freq` (the book's 2.4.4), upside down if `inverted`.
class MULTIRATE_CORE_API band_decimator : public band_shifter
{
public:
    band_decimator(double samp_rate,
                   std::int64_t ratio,
                   double center_freq,
                   const spec& wanted = {},
                   bool inverted = false);
};

/// Puts back what a band_decimator took.
class MULTIRATE_CORE_API band_interpolator : public band_shifter
{
public:
    band_interpolator(double samp_rate,
                      std::int64_t ratio,
                      double center_freq,
                      const spec& wanted = {},
                      bool inverted = false);
};

/// Band number `band` of `ratio`, from 0 Hz up (the book's 2.4.2). It equals a band-pass
/// filter and a plain decimation, which inverts the odd bands, unless they are turned
/// `upright`.
class MULTIRATE_CORE_API integer_band_decimator : public band_decimator
{
public:
    integer_band_decimator(double samp_rate,
                           std::int64_t ratio,
                           std::int64_t band,
                           const spec& wanted = {},
                           bool upright = false);
};

class MULTIRATE_CORE_API integer_band_interpolator : public band_interpolator
{
public:
    integer_band_interpolator(double samp_rate,
                              std::int64_t ratio,
                              std::int64_t band,
                              const spec& wanted = {},
                              bool upright = false);
};

/// Kraemer's mapping: spreads any band over the whole output, whose rate is 2 (high -
/// low).
class MULTIRATE_CORE_API bandpass_mapper : public band_shifter
{
public:
    bandpass_mapper(double samp_rate, double low, double high, const spec& wanted = {});
};

} // namespace gr::multirate::core
