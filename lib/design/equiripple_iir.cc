// SPDX-License-Identifier: GPL-3.0-or-later
// The book names the form and gives no algorithm. Here two minimax problems take turns,
// as Martinez and Parks propose: the numerator holds down the stopband, and the
// denominator flattens the passband.
#include "design/algebra.h"
#include "design/checks.h"
#include "design/iir.h"
#include "design/response.h"

namespace gr::multirate::core::design {
namespace {

constexpr std::size_t most_pairs = 128;
constexpr std::size_t most_poles = 16;

class alternation
{
public:
    alternation(const lowpass_spec& spec, std::size_t ratio)
        : d_spec(spec), d_ratio(static_cast<double>(ratio))
    {
    }

    /// Goes on from the last denominator, and returns the errors in units of the allowed
    /// deviations.
    std::pair<double, double> fit(std::size_t pairs, std::size_t poles)
    {
        for (int round = 0; round < 4; ++round) {
            fit_numerator(pairs);
            fit_denominator(poles);
        }
        const auto gain = [&](double f) {
            return std::abs(amplitude(f)) / std::sqrt(std::abs(power(f)));
        };
        const double step =
            0.01 / static_cast<double>(pairs +
                                       poles * poles * static_cast<std::size_t>(d_ratio));
        return { peak([&](double f) { return std::abs(gain(f) - 1); },
                      0,
                      d_spec.passband,
                      step) /
                     d_spec.pass_deviation,
                 peak(gain, d_spec.stopband, 0.5, step) / d_spec.stop_deviation };
    }

    /// Empty if the denominator has no stable factor.
    std::optional<polyphase_iir> result() const
    {
        polyphase_iir filter{ { d_half.rbegin(), d_half.rend() - 1 }, {} };
        filter.numerator.insert(filter.numerator.end(), d_half.begin(), d_half.end());
        double scale = 1 / std::sqrt(power(0));
        for (const std::complex<double>& root :
             roots_of({ d_power.rbegin(), d_power.rend() })) {
            const std::complex<double> x = 1.0 - (1.0 - root) * edge_depth() / 2.0;
            const std::complex<double> pole = x - std::sqrt(x - 1.0) * std::sqrt(x + 1.0);
            if (!(std::abs(pole) < 1 - 1e-9))
                return {};
            if (root.imag() < 0)
                continue;
            const auto& section = filter.denominator.emplace_back(
                section_with_pole(root.imag() == 0 ? pole.real() : pole));
            scale *= 1 + section[4] + section[5];
        }
        for (double& tap : filter.numerator)
            tap *= scale;
        return filter;
    }

private:
    double edge_depth() const { return 1 - std::cos(2 * pi * d_ratio * d_spec.passband); }

    /// The cosine at the low rate, stretched to go from 1 to -1 across the passband.
    double place(double f) const
    {
        return 1 - 2 * (1 - std::cos(2 * pi * d_ratio * f)) / edge_depth();
    }

    double power(double f) const
    {
        double sum = 0;
        for (auto term = d_power.rbegin(); term != d_power.rend(); ++term)
            sum = sum * place(f) + *term;
        return sum;
    }

    double amplitude(double f) const
    {
        double sum = d_half[0];
        for (std::size_t n = 1; n < d_half.size(); ++n)
            sum += 2 * d_half[n] * std::cos(2 * pi * f * static_cast<double>(n));
        return sum;
    }

    /// With a gain of 1 at 0 Hz.
    void fit_numerator(std::size_t pairs)
    {
        equations problem;
        const auto add = [&](double f) {
            const double weight = 1 / std::sqrt(std::abs(power(f)));
            std::vector<double> row(pairs);
            for (std::size_t n = 0; n < pairs; ++n)
                row[n] =
                    2 * weight * (std::cos(2 * pi * f * static_cast<double>(n + 1)) - 1);
            problem.add(row, -weight);
        };
        // The poles put narrow peaks at each image of the passband's edge.
        const std::size_t points =
            12 * pairs + 8 * d_power.size() * static_cast<std::size_t>(d_ratio);
        for (std::size_t point = 0; point <= points; ++point)
            add(d_spec.stopband +
                (0.5 - d_spec.stopband) *
                    std::pow(static_cast<double>(point) / static_cast<double>(points),
                             1.3));
        d_half = minimax(problem);
        double sum = 0;
        for (const double tap : d_half)
            sum += 2 * tap;
        d_half.insert(d_half.begin(), 1 - sum);
    }

    void fit_denominator(std::size_t poles)
    {
        equations problem;
        const std::size_t points = 30 * poles;
        for (std::size_t point = 0; point <= points; ++point) {
            const double f =
                d_spec.passband * std::sin(pi / 2 * static_cast<double>(point) /
                                           static_cast<double>(points));
            std::vector<double> row(poles + 1, 1 / std::pow(amplitude(f), 2));
            for (std::size_t n = 1; n <= poles; ++n)
                row[n] = row[n - 1] * place(f);
            problem.add(row, 1);
        }
        d_power = minimax(problem);
    }

    lowpass_spec d_spec;
    double d_ratio;
    taps d_half; ///< the numerator, from its centre out
    /// The denominator's, as a polynomial in place(), the lowest power first.
    taps d_power{ 1 };
};

} // namespace

polyphase_iir equiripple_iir(double samp_rate,
                             std::size_t ratio,
                             double passband,
                             double stopband,
                             double ripple_db,
                             double attenuation_db)
{
    const double order =
        iir_order("elliptic", samp_rate, passband, stopband, ripple_db, attenuation_db);
    check_range(
        "ratio", static_cast<double>(ratio), 2, 32, "for an equiripple IIR filter");
    check_range("stopband",
                stopband,
                0,
                samp_rate / static_cast<double>(2 * ratio) * (1 + 1e-12),
                "Hz (half the low rate)");
    const lowpass_spec spec{ passband / samp_rate,
                             stopband / samp_rate,
                             0.99 * ripple_deviation(ripple_db),
                             0.99 * attenuation_deviation(attenuation_db) };

    auto pairs = static_cast<std::size_t>(0.4 * order * static_cast<double>(ratio)) + 1;
    for (auto poles = static_cast<std::size_t>(order) + 1;
         poles <= most_poles && pairs <= most_pairs;
         ++poles) {
        alternation design(spec, ratio);
        for (int round = 0; round < 12 && pairs <= most_pairs; ++round) {
            const auto [pass, stop] = design.fit(pairs, poles);
            if (!(stop <= 1)) { // the attenuation grows about as the length does
                const double share =
                    std::min(std::log(stop) / -std::log(spec.stop_deviation), 0.5);
                pairs += std::isfinite(share)
                             ? static_cast<std::size_t>(0.7 * share *
                                                        static_cast<double>(pairs)) +
                                   1
                             : 1;
                continue;
            }
            if (const auto filter = design.result(); filter && pass <= 1)
                return *filter;
            break;
        }
    }
    // With a sharp edge the turns may not settle. The elliptic filter has this form too.
    return to_polyphase(iir_lowpass("elliptic",
                                    samp_rate,
                                    passband,
                                    stopband,
                                    0.99 * ripple_db,
                                    attenuation_db + 0.1),
                        ratio);
}

} // namespace gr::multirate::core::design
