// SPDX-License-Identifier: GPL-3.0-or-later
#include "plan/ssb_prototype.h"

#include "design/decibels.h"
#include "design/response.h"
#include "kernels/fft.h"
#include "plan/margins.h"

#include <numeric>

namespace gr::multirate::core {
namespace {

constexpr std::size_t trial_bands = 8; // the shape hardly depends on the count

struct shape {
    double transition;
    double beta;
    std::size_t reach; ///< frames on each side of the centre
};

/// Across the transition, the power falls as the running sum of a Kaiser window. That is
/// complementary by its symmetry, and smooth enough for the taps to die away soon.
design::taps taps_for(const shape& form, std::size_t bands)
{
    const auto steps = static_cast<std::size_t>(
        2 *
        std::ceil(std::max(4.0 * static_cast<double>(form.reach), 32 / form.transition) /
                  2));
    const std::size_t per_band = 2 * steps;
    const std::size_t half_width =
        std::lround(form.transition * static_cast<double>(steps));
    const design::taps slope = design::window("kaiser", 2 * half_width, form.beta);
    const double total = std::accumulate(slope.begin(), slope.end(), 0.0);

    const std::size_t size = 2 * bands * per_band;
    std::vector<std::complex<double>> bins(size / 2 + 1);
    auto* gains = reinterpret_cast<double*>(bins.data());
    double power = 0;
    for (std::size_t k = steps + half_width, step = 0; k-- > 0;) {
        power += step < slope.size() ? slope[step++] / total : 0;
        gains[k] = gains[(size - k) % size] = std::sqrt(power);
    }
    kernels::real_transform(bins.data(), size);

    const std::size_t centre = form.reach * bands;
    design::taps filter(2 * centre + 1);
    for (std::size_t n = 0; n <= centre; ++n)
        filter[centre + n] = filter[centre - n] =
            bins[n].real() / static_cast<double>(size);
    return filter;
}

bank_prototype measured(const shape& form, std::size_t bands)
{
    bank_prototype result{ taps_for(form, bands), 0, 0 };
    const design::response filter(result.filter);
    const double width = 0.5 / static_cast<double>(bands);
    const auto ripple = [&](double f) {
        return std::abs(filter.power(f) + filter.power(width - f) - 1);
    };
    result.pass_deviation = design::peak(ripple, 0, width / 2, filter.resolution());
    // A real tone is two complex ones, and each can leak.
    result.leak =
        std::sqrt(2) * leak_of(filter, (1 + form.transition) * width / 2, bands);
    return result;
}

double error_of(const bank_prototype& prototype)
{
    return std::hypot(prototype.pass_deviation, prototype.leak, round_trip_noise);
}

} // namespace

bank_prototype ssb_prototype(std::size_t bands, double transition, double deviation)
{
    // These two are fits. The reach starts short, and grows until the design is good
    // enough.
    const double db = to_attenuation_db(deviation);
    shape form{ transition,
                0,
                static_cast<std::size_t>(db * db / 1400 / transition) + 1 };
    const auto grow = [&] {
        form.reach += form.reach / 24 + 1;
        check_prototype_length(2 * static_cast<double>(form.reach * bands));
    };
    for (double least = INFINITY; least > deviation;) {
        grow();
        shape trial = form;
        for (const double share : { 0.18, 0.2, 0.22, 0.24, 0.26 }) {
            trial.beta = share * db + 1;
            if (const double error =
                    error_of(measured(trial, std::min(bands, trial_bands)));
                error < least) {
                least = error;
                form = trial;
            }
        }
    }
    for (;; grow())
        if (bank_prototype result = measured(form, bands); error_of(result) <= deviation)
            return result;
}

} // namespace gr::multirate::core
