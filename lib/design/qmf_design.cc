// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/qmf_design.h>

#include "design/checks.h"
#include "design/equiripple.h"
#include "design/response.h"
#include "design/spectral_factor.h"

#include <Eigen/Cholesky>
#include <boost/math/special_functions/sinc.hpp>
#include <boost/math/tools/minima.hpp>

#include <numeric>

namespace gr::multirate::core::design {
namespace {

constexpr std::size_t longest_designed = 512;

void check_length(std::size_t length)
{
    check_range("length", static_cast<double>(length), 4, longest_designed);
    if (length % 2 != 0)
        refuse("length", std::to_string(length), "even");
}

double ripple_db_of(const response& filter)
{
    const auto error = [&](double f) {
        return std::abs(20 * std::log10(filter.power(f) + filter.power(0.5 - f)));
    };
    return peak(error, 0, 0.25, filter.resolution());
}

/// The window design whose cutoff lies up to `reach` above a quarter of the rate.
taps with_least_ripple(const taps& shape, double reach)
{
    const auto ripple = [&](double cutoff) {
        return ripple_db_of(response(windowed_lowpass(1, cutoff, shape)));
    };
    return windowed_lowpass(
        1,
        boost::math::tools::brent_find_minima(ripple, 0.25, 0.25 + reach, 26).first,
        shape);
}

/// The book's error (7.264), as a function of a symmetric filter's taps from the centre
/// out.
class qmf_error
{
public:
    qmf_error(Eigen::Index pairs, double stop_edge, double weight)
        : d_stop_energy(pairs, pairs)
    {
        // The integral of cos(n w) over the stopband.
        const auto integral = [edge = 2 * pi * stop_edge](Eigen::Index n) {
            return (n == 0 ? pi : 0) -
                   edge * boost::math::sinc_pi(edge * static_cast<double>(n));
        };
        for (Eigen::Index i = 0; i < pairs; ++i)
            for (Eigen::Index j = 0; j < pairs; ++j)
                d_stop_energy(i, j) =
                    2 * weight * (integral(i - j) + integral(i + j + 1));
    }

    double operator()(const Eigen::VectorXd& half) const
    {
        return ripples(half, slopes(half)).squaredNorm() + half.dot(d_stop_energy * half);
    }

    /// One step of the Levenberg-Marquardt method.
    Eigen::VectorXd step_from(const Eigen::VectorXd& half, double damping) const
    {
        const Eigen::MatrixXd slope = slopes(half);
        Eigen::MatrixXd curvature = slope.transpose() * slope + d_stop_energy;
        curvature.diagonal().array() += damping;
        return half - curvature.ldlt().solve(slope.transpose() * ripples(half, slope) +
                                             d_stop_energy * half);
    }

private:
    /// By Parseval, the ripple's energy is that of the taps' correlation at even lags.
    /// These terms' squares add up to it.
    static Eigen::VectorXd ripples(const Eigen::VectorXd& half,
                                   const Eigen::MatrixXd& slope)
    {
        Eigen::VectorXd terms = slope * half / 2;
        terms(0) -= std::sqrt(2 * pi);
        return terms;
    }

    static Eigen::MatrixXd slopes(const Eigen::VectorXd& half)
    {
        const Eigen::Index pairs = half.size();
        const auto tap = [&](Eigen::Index n) {
            n = n < 0 ? -1 - n : n;
            return n < pairs ? half(n) : 0;
        };
        Eigen::MatrixXd slope(pairs, pairs);
        for (Eigen::Index lag = 0; lag < pairs; ++lag)
            for (Eigen::Index n = 0; n < pairs; ++n)
                slope(lag, n) = 4 * std::sqrt((lag == 0 ? 2 : 4) * pi) *
                                (tap(n + 2 * lag) + tap(n - 2 * lag));
        return slope;
    }

    Eigen::MatrixXd d_stop_energy;
};

} // namespace

taps orthogonal_qmf(double attenuation_db, double transition)
{
    check_range("attenuation_db", attenuation_db, 20, 100, "dB");
    check_range("transition", transition, 0.02, 0.45, "of the rate");
    // The filter's power is a half-band filter, lifted a little more than it dips below
    // 0.
    constexpr double lift_over_dip = 1.1;
    const double dip = std::pow(10, -attenuation_db / 10) / (1.05 + lift_over_dip);
    std::optional<taps> power;
    // A deep filter with a very narrow passband drowns in rounding, and a wider one
    // serves as well.
    for (double passband = 0.25 - transition / 2; !power && passband < 0.245;
         passband *= 1.2)
        power = shortest_halfband(passband, dip, 2 * longest_designed);
    if (!power)
        refuse("attenuation_db", to_text(attenuation_db), "lower for this transition");
    const double lift = lift_over_dip * dip;
    taps filter = with_straightened_phase(minimum_phase_factor(*power, lift), 0.25);
    for (double& tap : filter)
        tap /= std::sqrt(1 + 2 * lift);
    return filter;
}

taps hann_qmf(std::size_t length)
{
    check_length(length);
    const taps with_zero_ends = window("hann", length + 2);
    return with_least_ripple({ with_zero_ends.begin() + 1, with_zero_ends.end() - 1 },
                             0.8 / static_cast<double>(length));
}

taps optimized_qmf(std::size_t length, double transition, double weight)
{
    check_between("transition", transition, 0, 0.5, "of the rate");
    check_range("weight", weight, 1e-6, 1e6);
    check_length(length);
    // Nothing counts the transition band, so the search starts from a filter that fills
    // it smoothly.
    const double db = std::min(8 + 10 * transition * static_cast<double>(length), 200.0);
    taps filter = db < 50 ? hann_qmf(length)
                          : with_least_ripple(window("kaiser", length, kaiser_beta(db)),
                                              db / 50 / static_cast<double>(length));
    const auto pairs = static_cast<Eigen::Index>(length / 2);
    Eigen::Map<Eigen::VectorXd> half(filter.data() + pairs, pairs);
    const qmf_error error(pairs, 0.25 + transition / 2, weight);

    double least = error(half);
    double damping = 1e-3;
    constexpr double rounding = 1e-15; // of the stopband's energy
    for (int round = 0; round < 200 && damping < 1e3 && least > rounding * weight;
         ++round) {
        const Eigen::VectorXd next = error.step_from(half, damping);
        const double there = error(next);
        damping *= there < least ? 0.2 : 10;
        if (there < least) {
            least = there;
            half = next;
        }
    }
    Eigen::Map<Eigen::VectorXd>(filter.data(), pairs) = half.reverse();
    return filter;
}

qmf_measurement measure_qmf(const taps& filter, std::optional<double> transition)
{
    check_range("transition", transition.value_or(0), 0, 0.5, "of the rate");
    check_taps("taps", filter);
    check_range("the energy of taps",
                std::inner_product(filter.begin(), filter.end(), filter.begin(), 0.0),
                0.25,
                0.75,
                "(0.5 for a gain of 1)");
    const response measured(filter);
    const double step = measured.resolution();
    double dip = 0.25 + transition.value_or(0) / 2;
    while (!transition && dip + step < 0.5 &&
           measured.power(dip + step) < measured.power(dip))
        dip += step;
    const double leak = peak([&](double f) { return measured.gain(f); }, dip, 0.5, step);
    return { ripple_db_of(measured), -20 * std::log10(leak) };
}

} // namespace gr::multirate::core::design
