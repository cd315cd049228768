// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "design/checks.h"

#include <gnuradio/multirate/core/converter.h>
#include <gnuradio/multirate/core/spec.h>

#include <cppunit/TestFixture.h>
#include <cppunit/extensions/HelperMacros.h>

#include <complex>
#include <functional>
#include <random>
#include <string>
#include <vector>

#define TEST(name) CPPUNIT_TEST_FIXTURE(fixture, name)
#define CHECK(condition) CPPUNIT_ASSERT_MESSAGE(context, condition)
#define CHECK_EQUAL(actual, expected)                                                    \
    CPPUNIT_ASSERT_EQUAL_MESSAGE(context, decltype(+(actual))(expected), +(actual))
#define CHECK_AT_MOST(actual, limit)                                                     \
    check_at_most(actual, limit, context, CPPUNIT_SOURCELINE())

namespace gr::multirate::core::test {

using std::size_t;
using signal = std::vector<std::complex<double>>;
using samples = std::vector<std::complex<float>>;

/// Seeded randomness, and a description of the current case for failure messages.
class fixture : public CppUnit::TestFixture
{
public:
    /// MULTIRATE_TEST_SEED chooses other cases, for longer trials.
    fixture();

    double uniform(double low, double high);
    double log_uniform(double low, double high);
    size_t pick(size_t low, size_t high);
    std::vector<float> noise(size_t count);
    samples complex_noise(size_t count);

    /// Streams `input` in pieces of 0 to `largest` samples, into room for as few outputs.
    samples run_in_pieces(converter& system, const samples& input, size_t largest);

    /// Requires std::invalid_argument, with each of `words` in its message.
    void check_refused(const std::function<void()>& call,
                       const std::vector<std::string>& words) const;

    std::string context;

private:
    std::mt19937_64 d_random;
};

void check_at_most(double actual,
                   double limit,
                   const std::string& context,
                   const CppUnit::SourceLine& line);

samples run(converter& system, const samples& input);
samples flush(converter& system);

/// exp(j 2 pi frequency n), with the frequency in cycles per sample.
std::complex<double> phasor(long double frequency, long double n);

samples tone(long double frequency, size_t count);

/// The largest difference; infinite if the lengths differ or there is a NaN.
template <class A, class B>
double difference(const A& a, const B& b)
{
    double worst = a.size() == b.size() ? 0 : INFINITY;
    for (size_t i = 0; i < a.size() && i < b.size(); ++i) {
        const double error =
            std::abs(std::complex<double>(a[i]) - std::complex<double>(b[i]));
        worst = std::isnan(error) ? INFINITY : std::max(worst, error);
    }
    return worst;
}

struct tone_result {
    std::complex<double> gain; ///< against the tone that delay() promises
    double rest;               ///< the rms of everything else
    double total;              ///< the rms of the whole output
};

/// Sends a unit tone of `frequency` Hz through a complex converter, once it has settled.
tone_result send_tone(converter& system, double frequency);

} // namespace gr::multirate::core::test
