// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/iir.h"

#include "design/algebra.h"
#include "design/checks.h"

#include <boost/math/special_functions/ellint_1.hpp>
#include <boost/math/special_functions/ellint_rf.hpp>
#include <boost/math/special_functions/jacobi_elliptic.hpp>
#include <boost/math/tools/roots.hpp>

namespace gr::multirate::core::design {
namespace {

using complex = std::complex<double>;
using in_double =
    boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// An analogue filter with its edge at 1 radian per second: one of each conjugate pair of
/// poles, and the frequencies of its zeros.
struct prototype {
    std::vector<complex> poles;
    std::vector<double> zeros = {};
    double dc_gain = 1;
};

/// K'(k) / K(k), in a form that stays precise for a tiny modulus.
double period_ratio(double k)
{
    return boost::math::ellint_rf(0.0, k * k, 1.0, in_double()) /
           boost::math::ellint_rf(0.0, (1 - k) * (1 + k), 1.0, in_double());
}

/// The inverse of that, by theta functions.
double modulus_for(double periods)
{
    double even = 0;
    double odd = 0.5;
    for (int n = 0; n < 40; ++n) {
        even += std::exp(-pi * periods * (n + 0.5) * (n + 0.5));
        odd += std::exp(-pi * periods * (n + 1) * (n + 1));
    }
    return even * even / (odd * odd);
}

double ripple_size(double db) { return std::sqrt(std::expm1(db / 10 * std::log(10))); }

/// The angles of Butterworth's poles from the imaginary axis, in the upper half plane.
std::vector<double> pole_angles(std::size_t order)
{
    std::vector<double> angles;
    for (std::size_t n = 1; n <= order; n += 2)
        angles.push_back(pi * static_cast<double>(n) / static_cast<double>(2 * order));
    return angles;
}

prototype on_ellipse(std::size_t order, double minor, double major)
{
    prototype result;
    for (const double angle : pole_angles(order))
        result.poles.emplace_back(-minor * std::sin(angle),
                                  angle > pi / 2 - 1e-9 ? 0 : major * std::cos(angle));
    return result;
}

prototype chebyshev1(std::size_t order, double size)
{
    const double spread = std::asinh(1 / size) / static_cast<double>(order);
    prototype result = on_ellipse(order, std::sinh(spread), std::cosh(spread));
    result.dc_gain = order % 2 == 0 ? 1 / std::hypot(1, size) : 1;
    return result;
}

prototype chebyshev2(std::size_t order, double stop_size)
{
    prototype result{ chebyshev1(order, 1 / stop_size).poles };
    for (complex& pole : result.poles)
        pole = 1.0 / std::conj(pole);
    for (std::size_t n = 0; n < order / 2; ++n)
        result.zeros.push_back(1 / std::cos(pole_angles(order)[n]));
    return result;
}

prototype elliptic(std::size_t order, double size, double stop_size)
{
    const auto count = static_cast<double>(order);
    const double depth = size / stop_size;
    const double k = modulus_for(period_ratio(depth) / count);
    if (!(k < 1 - 1e-12))
        refuse("order",
               std::to_string(order),
               "lower for these levels, since the transition would vanish");
    const double quarter = boost::math::ellint_1(k, in_double());
    // The inverse of sc(1 / size), for the complement of `depth`.
    const double inverse = boost::math::ellint_rf(
        size * size, size * size + depth * depth, size * size + 1, in_double());
    const double shift =
        quarter * inverse / (count * boost::math::ellint_1(depth, in_double()));
    double cv = 0;
    double dv = 0;
    const double sv = boost::math::jacobi_elliptic(
        std::sqrt((1 - k) * (1 + k)), shift, &cv, &dv, in_double());

    prototype result{ {}, {}, order % 2 == 0 ? 1 / std::hypot(1, size) : 1 };
    for (std::size_t n = 1; n <= order; n += 2) {
        double c = 0;
        double d = 0;
        const double s = boost::math::jacobi_elliptic(
            k, quarter * static_cast<double>(order - n) / count, &c, &d, in_double());
        result.poles.push_back(complex(-c * d * sv * cv, s * dv) / (1 - d * sv * d * sv));
        if (n < order)
            result.zeros.push_back(1 / (k * s));
    }
    return result;
}

prototype bessel(std::size_t order)
{
    check_range("order", static_cast<double>(order), 1, 20, "for a Bessel filter");
    taps polynomial{ 1 };
    for (std::size_t k = 0; k < order; ++k)
        polynomial.push_back(polynomial.back() *
                             static_cast<double>((order - k) * (order + k + 1)) /
                             static_cast<double>(2 * k + 2));
    const std::vector<complex> poles = roots_of(polynomial);
    const auto above_half_power = [&](double omega) {
        double power = 1;
        for (const complex& pole : poles)
            power *= std::norm(pole) / std::norm(complex(0, omega) - pole);
        return power - 0.5;
    };
    const double edge =
        boost::math::tools::bisect(
            above_half_power, 0.0, 10.0, boost::math::tools::eps_tolerance<double>(50))
            .first;
    prototype result;
    for (const complex& pole : poles)
        if (pole.imag() >= 0)
            result.poles.push_back(pole / edge);
    std::sort(result.poles.begin(), result.poles.end(), [](complex a, complex b) {
        return a.imag() > b.imag();
    });
    return result;
}

/// The sharpest poles, which come first, get the nearest zeros and go last. Each section
/// has a gain of 1.
sections bilinear(const prototype& analogue, double cutoff)
{
    const double warp = std::tan(pi * cutoff);
    sections filter;
    for (std::size_t n = analogue.poles.size(); n-- > 0;) {
        const complex pole = warp * analogue.poles[n];
        std::array<double, 6>& section =
            filter.emplace_back(section_with_pole((1.0 + pole) / (1.0 - pole)));
        const double zero_angle =
            n < analogue.zeros.size() ? 2 * std::atan(warp * analogue.zeros[n]) : pi;
        section[1] = pole.imag() == 0 ? 1 : -2 * std::cos(zero_angle);
        section[2] = pole.imag() == 0 ? 0 : 1;
        const double gain = (filter.size() == 1 ? analogue.dc_gain : 1) *
                            (1 + section[4] + section[5]) / (1 + section[1] + section[2]);
        for (std::size_t i = 0; i < 3; ++i)
            section[i] *= gain;
    }
    return filter;
}

[[noreturn]] void refuse_family(const std::string& family)
{
    refuse("family",
           "'" + family + "'",
           "butterworth, chebyshev1, chebyshev2 or elliptic; or bessel, with an order of "
           "your own");
}

} // namespace

sections iir(const std::string& family,
             double samp_rate,
             std::size_t order,
             double cutoff,
             double ripple_db,
             double attenuation_db)
{
    check_rate("samp_rate", samp_rate);
    check_range("order", static_cast<double>(order), 1, highest_iir_order);
    check_between("cutoff", cutoff, samp_rate * 1e-6, samp_rate / 2, "Hz");
    check_range("ripple_db", ripple_db, 1e-9, 20, "dB");
    check_between("attenuation_db", attenuation_db, ripple_db, 300, "dB");
    const double edge = cutoff / samp_rate;
    if (family == "butterworth")
        return bilinear(on_ellipse(order, 1, 1), edge);
    if (family == "bessel")
        return bilinear(bessel(order), edge);
    if (family == "chebyshev1")
        return bilinear(chebyshev1(order, ripple_size(ripple_db)), edge);
    if (family == "chebyshev2")
        return bilinear(chebyshev2(order, ripple_size(attenuation_db)), edge);
    if (family != "elliptic")
        refuse_family(family);
    return bilinear(elliptic(order, ripple_size(ripple_db), ripple_size(attenuation_db)),
                    edge);
}

double iir_order(const std::string& family,
                 double samp_rate,
                 double passband,
                 double stopband,
                 double ripple_db,
                 double attenuation_db)
{
    estimated_length(
        samp_rate, passband, stopband, ripple_db, attenuation_db); // which checks them
    const double sharpness =
        std::tan(pi * passband / samp_rate) / std::tan(pi * stopband / samp_rate);
    const double depth = std::min(
        ripple_size(2 * ripple_db) / ripple_size(attenuation_db + ripple_db), 0.99);
    if (family == "butterworth")
        return std::log(depth) / std::log(sharpness);
    if (family == "chebyshev1" || family == "chebyshev2")
        return std::acosh(1 / depth) / std::acosh(1 / sharpness);
    if (family != "elliptic")
        refuse_family(family);
    return period_ratio(depth) / period_ratio(sharpness);
}

sections iir_lowpass(const std::string& family,
                     double samp_rate,
                     double passband,
                     double stopband,
                     double ripple_db,
                     double attenuation_db)
{
    const double order = std::ceil(
        iir_order(family, samp_rate, passband, stopband, ripple_db, attenuation_db));
    check_range("the order that this spec needs",
                order,
                1,
                highest_iir_order,
                "(widen the transition, or take an elliptic filter)");
    double cutoff = family == "chebyshev2" ? stopband : passband;
    if (family == "butterworth")
        cutoff = std::atan(std::tan(pi * passband / samp_rate) *
                           std::pow(ripple_size(2 * ripple_db), -1 / order)) *
                 samp_rate / pi;
    sections filter = iir(family,
                          samp_rate,
                          static_cast<std::size_t>(order),
                          cutoff,
                          2 * ripple_db,
                          attenuation_db + ripple_db);
    for (std::size_t i = 0; i < 3; ++i)
        filter.front()[i] *= std::pow(10, ripple_db / 20);
    return filter;
}

std::size_t allpass_count(double passband, double deviation)
{
    const double order =
        period_ratio(deviation * deviation / (1 - deviation * deviation)) /
        period_ratio(std::pow(std::tan(pi * passband), 2));
    return static_cast<std::size_t>(std::max(std::ceil((order - 1) / 2), 1.0));
}

std::vector<double>
allpass_halfband(double samp_rate, double passband, double attenuation_db)
{
    check_rate("samp_rate", samp_rate);
    check_between("passband", passband, 0, 0.249999 * samp_rate, "Hz");
    check_range("attenuation_db", attenuation_db, 10, 200, "dB");
    const std::size_t count =
        allpass_count(passband / samp_rate, attenuation_deviation(attenuation_db));
    // It is an elliptic filter whose poles all lie on the imaginary axis.
    const double k = std::pow(std::tan(pi * passband / samp_rate), 2);
    const double step =
        2 * boost::math::ellint_1(k, in_double()) / static_cast<double>(2 * count + 1);
    std::vector<double> coefficients;
    for (std::size_t n = 1; n <= count; ++n) {
        const double s =
            boost::math::jacobi_sn(k, step * static_cast<double>(n), in_double());
        const double damping =
            std::sqrt((1 - k * k * s * s) * (1 - s * s)) / (1 + k * s * s);
        coefficients.push_back((1 - damping) / (1 + damping));
    }
    return coefficients;
}

} // namespace gr::multirate::core::design
