// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/windows.h"

#include "design/checks.h"
#include "design/estimates.h"
#include "design/response.h"

#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/sinc.hpp>

#include <map>
#include <numeric>

namespace gr::multirate::core::design {
namespace {

// Boost would work in long double, which is slow and differs between machines.
using in_double =
    boost::math::policies::policy<boost::math::policies::promote_double<false>>;

template <class Shape>
taps sampled(const Shape& shape, std::size_t length)
{
    taps result(length, 1.0);
    const double centre = static_cast<double>(length - 1) / 2;
    for (std::size_t n = 0; n < length / 2; ++n)
        result[n] = result[length - 1 - n] = shape(1 - static_cast<double>(n) / centre);
    return result;
}

taps shape_ideal_lowpass(double cutoff, taps filter)
{
    const double centre = static_cast<double>(filter.size() - 1) / 2;
    for (std::size_t n = 0; n < filter.size(); ++n)
        filter[n] *=
            2 * cutoff *
            boost::math::sinc_pi(2 * pi * cutoff * (static_cast<double>(n) - centre),
                                 in_double());
    return filter;
}

} // namespace

double sinc(double x) { return boost::math::sinc_pi(pi * x, in_double()); }

std::function<double(double)> window_shape(const std::string& name, double beta)
{
    static const std::map<std::string, std::vector<double>> cosine_sums{
        { "rectangular", { 1 } },
        { "hann", { 0.5, 0.5 } },
        { "hamming", { 0.54, 0.46 } },
        { "blackman", { 0.42, 0.5, 0.08 } },
        { "blackman_harris", { 0.35875, 0.48829, 0.14128, 0.01168 } },
    };
    if (const auto found = cosine_sums.find(name); found != cosine_sums.end())
        return [&terms = found->second](double u) {
            double sum = 0;
            for (std::size_t k = 0; k < terms.size(); ++k)
                sum += terms[k] * std::cos(pi * static_cast<double>(k) * u);
            return sum;
        };
    if (name == "bartlett")
        return [](double u) { return 1 - std::abs(u); };
    if (name != "kaiser")
        refuse(
            "the window's name",
            "'" + name + "'",
            "rectangular, bartlett, hann, hamming, blackman, blackman_harris or kaiser");
    check_range("beta", beta, 0, 100);
    return [beta, scale = 1 / boost::math::cyl_bessel_i(0, beta, in_double())](double u) {
        return scale *
               boost::math::cyl_bessel_i(0, beta * std::sqrt(1 - u * u), in_double());
    };
}

taps window(const std::string& name, std::size_t length, double beta)
{
    const auto shape = window_shape(name, beta);
    check_range("length", static_cast<double>(length), 1, max_taps);
    return sampled(shape, length);
}

double kaiser_beta(double attenuation_db)
{
    check_range("attenuation_db", attenuation_db, 0, 300, "dB");
    if (attenuation_db > 50)
        return 0.1102 * (attenuation_db - 8.7);
    const double over = std::max(attenuation_db - 21, 0.0);
    return 0.5842 * std::pow(over, 0.4) + 0.07886 * over;
}

taps windowed_lowpass(double samp_rate, double cutoff, const taps& window)
{
    check_rate("samp_rate", samp_rate);
    check_between("cutoff", cutoff, 0, samp_rate / 2, "Hz");
    check_taps("window", window);
    taps filter = shape_ideal_lowpass(cutoff / samp_rate, window);
    const double gain = std::accumulate(filter.begin(), filter.end(), 0.0);
    if (gain == 0)
        refuse("the gain of window", "0", "other than 0");
    for (double& tap : filter)
        tap /= gain;
    return filter;
}

taps kaiser_attempt(const lowpass_spec& spec, std::size_t longest)
{
    const double db =
        -20 * std::log10(std::min(spec.pass_deviation, spec.stop_deviation));
    // Kaiser's length falls short above 80 dB; starting longer saves rounds.
    const double length = kaiser_length(spec) * (1 + std::max(db - 60, 0.0) / 1500);
    if (!(length < static_cast<double>(longest)) || db > 280)
        refuse("the transition from passband to stopband",
               to_text(spec.stopband - spec.passband) + " of the filter's rate",
               "wide enough for " + std::to_string(longest) + " taps to meet the spec");
    return shape_ideal_lowpass((spec.passband + spec.stopband) / 2,
                               sampled(window_shape("kaiser", kaiser_beta(db)),
                                       static_cast<std::size_t>(length + 1) | 1U));
}

taps kaiser_meeting(const lowpass_spec& spec, std::size_t longest)
{
    for (double aim = std::min(spec.pass_deviation, spec.stop_deviation);;) {
        taps filter = kaiser_attempt({ spec.passband, spec.stopband, aim, aim }, longest);
        const double miss = excess(response(filter), lowpass_mask(spec));
        if (miss <= 1)
            return filter;
        aim /= std::min(miss, 4.0) * 1.03;
    }
}

} // namespace gr::multirate::core::design
