// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/design.h>

#include <cstdint>

/// Filters with a special structure, and the book's arithmetic of cascades. Frequencies
/// are in Hz.
namespace gr::multirate::core::design {

/// `order` running sums of `ratio` samples each, with a gain of 1 (the book's 5.5.1).
MULTIRATE_CORE_API taps comb(std::size_t ratio, std::size_t order);
/// A filter at the comb's low rate, `samp_rate`, that makes the two flat. With a
/// `stopband`, it is a low-pass filter too.
MULTIRATE_CORE_API taps comb_compensator(double samp_rate,
                                         std::size_t ratio,
                                         std::size_t order,
                                         double passband,
                                         std::optional<double> stopband = {},
                                         double ripple_db = 0.05,
                                         double attenuation_db = 80);

/// Goodman and Carey's "F1" to "F9", in whole numbers (Table 5.1). F1 is a comb, here
/// of 2.
MULTIRATE_CORE_API taps goodman_carey(const std::string& name);
/// Their rule (5.5.2): the first of those that serves in each stage but the last, of a
/// cascade that halves `samp_rate` `stages` times. A name is empty where none does.
MULTIRATE_CORE_API std::vector<std::string>
goodman_carey_cascade(double samp_rate,
                      std::size_t stages,
                      double stopband,
                      double ripple_db = 0.05,
                      double attenuation_db = 80);

/// Turns each tone from `low` to samp_rate / 2 - low back by a quarter turn, and leaves
/// an image attenuation_db down (6.4).
MULTIRATE_CORE_API taps hilbert(double samp_rate,
                                double low,
                                double attenuation_db = 80,
                                std::optional<std::size_t> length = {});
/// Kraemer's filter, which passes from 1/8 to 3/8 of the rate with three taps in four at
/// 0. `transition` is a share of the rate.
MULTIRATE_CORE_API taps octave_filter(double transition, double attenuation_db = 80);

/// The linear-phase filter with these gains at 0, 1 / length, 2 / length, ... of the
/// rate, and 0 at the rest up to a half.
MULTIRATE_CORE_API taps frequency_sampling(const std::vector<double>& gains,
                                           std::size_t length);

/// A low-pass filter as model(z^stretch) suppressor(z).
struct interpolated_filter {
    std::size_t stretch;
    taps model;
    taps suppressor;
    taps whole;
};
/// Without a `stretch`, it takes the one that should need the fewest taps.
MULTIRATE_CORE_API interpolated_filter
interpolated_fir(double samp_rate,
                 double passband,
                 double stopband,
                 double ripple_db = 0.05,
                 double attenuation_db = 80,
                 std::optional<std::size_t> stretch = {});

/// Branch r has the taps r, r + ratio, r + 2 ratio, ... (3.3.2). Clockwise, it has the
/// taps -r, ratio - r, ... (3.3.3).
MULTIRATE_CORE_API std::vector<taps>
polyphase_branches(const taps& filter, std::size_t ratio, bool clockwise = false);

/// Interpolation, a filter, and decimation.
struct rate_changer {
    std::uint64_t interpolation;
    std::uint64_t decimation;
    taps filter;
};
/// The single one that does what these do in series, by the noble identities.
MULTIRATE_CORE_API rate_changer
equivalent_stage(const std::vector<rate_changer>& cascade);

/// The book's D-infinity (4.54): a low-pass filter's length times its transition, as a
/// share of the rate.
MULTIRATE_CORE_API double ripple_factor(double pass_deviation, double stop_deviation);
/// About how long kaiser_lowpass() would be.
MULTIRATE_CORE_API double estimated_kaiser_length(double samp_rate,
                                                  double passband,
                                                  double stopband,
                                                  double attenuation_db = 80);
/// About how long each stage of a decimator with these ratios would be (5.23).
MULTIRATE_CORE_API std::vector<double>
estimated_stage_lengths(double samp_rate,
                        const std::vector<std::size_t>& ratios,
                        double passband,
                        double stopband,
                        double ripple_db = 0.05,
                        double attenuation_db = 80);
/// The first of two stages' ratios that needs the fewest multiplies, or else the least
/// storage (5.3).
MULTIRATE_CORE_API double best_first_ratio(double ratio,
                                           double passband,
                                           double stopband,
                                           bool for_storage = false);

/// Band number `band` of `ratio`, from 0 Hz up.
struct integer_slot {
    std::size_t ratio;
    std::size_t band;
};
/// The narrowest that holds `low` to `high` (6.2.1).
MULTIRATE_CORE_API integer_slot integer_band_slot(double samp_rate,
                                                  double low,
                                                  double high);

/// The energy of the click when a sample of white noise is dropped or repeated after
/// interpolation by `ratio`, over that of a sample (6.6).
MULTIRATE_CORE_API double slip_energy(double ratio);

} // namespace gr::multirate::core::design
