// SPDX-License-Identifier: GPL-3.0-or-later
// Every stage, on every instruction set that this CPU has, against its defining sum.

#include "tests/support.h"

#include "stages/costs.h"
#include "stages/fast_convolution.h"
#include "stages/fractional.h"
#include "stages/halfband.h"
#include "stages/mixer.h"

#include <boost/math/special_functions/cardinal_b_spline.hpp>

namespace gr::multirate::core::test {
namespace {

using stage_maker =
    std::function<std::unique_ptr<stage>(const kernel_set&, size_t width)>;
using input_at = std::function<std::complex<double>(sample_index)>;
using definition =
    std::function<std::complex<double>(const input_at&, sample_index output)>;

std::complex<double> sample_of(const float* floats, size_t width)
{
    return { floats[0], width == complex_width ? floats[1] : 0 };
}

/// Asks for random ranges of outputs, giving the stage only the inputs that it may read.
void check_ranges(fixture& test, stage& tested, const definition& expected)
{
    const std::string& context = test.context;
    const stage::shape& form = tested.form();
    for (const size_t longest : { size_t{ 5 }, size_t{ 70 }, 2 * form.batch + 1200 }) {
        const auto first =
            static_cast<sample_index>(test.pick(0, 1) * test.pick(0, 1000000007));
        const size_t count = test.pick(1, longest);
        const sample_index begin = form.oldest(first);
        const sample_index end =
            form.timing.locate(first + static_cast<sample_index>(count) - 1).newest + 1;

        constexpr size_t moat = 67; // floats; odd, so that nothing is aligned
        const std::vector<float> values = test.noise((end - begin) * form.in_width);
        std::vector<float> input(values.size() + 2 * moat, NAN);
        std::copy(values.begin(), values.end(), &input[moat]);
        const sample_view view{ &input[moat], begin, end, form.in_width };
        std::vector<float> output(count * form.out_width + 2 * moat, NAN);
        tested.run(view, first, count, &output[moat]);

        signal got;
        signal wanted;
        const input_at x = [&](sample_index n) {
            return sample_of(view.at(n), view.width);
        };
        for (size_t m = 0; m < count; ++m) {
            got.push_back(sample_of(&output[moat + m * form.out_width], form.out_width));
            wanted.push_back(expected(x, first + static_cast<sample_index>(m)));
        }
        CHECK_AT_MOST(difference(got, wanted), 1e-6);
        const auto untouched = std::count_if(
            output.begin(), output.end(), [](float v) { return std::isnan(v); });
        CHECK_EQUAL(untouched, 2 * moat);
    }
}

void check_stage(fixture& test,
                 const stage_maker& make,
                 const std::function<definition(size_t width)>& expected,
                 std::initializer_list<size_t> widths = { real_width, complex_width })
{
    const std::string described = test.context;
    for (const kernel_set& kernels : kernels::available()) {
        for (const size_t width : widths) {
            test.context =
                described + ", " + kernels.name + ", width " + std::to_string(width);
            check_ranges(test, *make(kernels, width), expected(width));
        }
    }
}

/// y(m) = sum over n of h(m M - lag - n L) x(n)
definition polyphase_sum(const fir& filter)
{
    return [&filter](const input_at& x, sample_index m) {
        const auto up = static_cast<sample_index>(filter.timing.rate.up);
        const sample_index tick =
            m * static_cast<sample_index>(filter.timing.rate.down) - filter.timing.lag;
        std::complex<double> sum = 0;
        for (sample_index k = (tick % up + up) % up;
             k < static_cast<sample_index>(filter.taps.size());
             k += up)
            sum +=
                std::complex<double>(filter.taps[k],
                                     filter.is_complex() ? filter.imaginary_taps[k] : 0) *
                x((tick - k) / up);
        return sum;
    };
}

/// Taps scaled for outputs well under 1.
fir random_fir(fixture& test, ratio rate, size_t length, bool complex_taps = false)
{
    fir filter{ { rate, static_cast<std::int64_t>(test.pick(0, rate.down - 1)) },
                test.noise(length),
                test.noise(complex_taps ? length : 0) };
    const auto scale = static_cast<float>(0.4 / std::sqrt(divide_up(length, rate.up)));
    for (auto* taps : { &filter.taps, &filter.imaginary_taps })
        for (float& tap : *taps)
            tap *= scale;
    test.context = std::to_string(rate.up) + "/" + std::to_string(rate.down) + ", " +
                   std::to_string(length) + " taps";
    return filter;
}

ratio random_ratio(fixture& test, size_t largest)
{
    const size_t shape = test.pick(0, 2);
    return { shape == 0 ? 1 : test.pick(1, largest),
             shape == 1 ? 1 : test.pick(1, largest) };
}

template <class Stage, class... Extra>
void check_fir_stage(fixture& test, const fir& filter, Extra... extra)
{
    const stage_maker make = [&](const kernel_set& kernels, size_t width) {
        return std::make_unique<Stage>(kernels, width, filter, extra...);
    };
    const auto expected = [&](size_t) { return polyphase_sum(filter); };
    if (std::is_same_v<Stage, fast_convolution_stage> && filter.is_complex())
        check_stage(test, make, expected, { complex_width });
    else
        check_stage(test, make, expected);
}

} // namespace

TEST(dot_stage_is_the_defining_sum)
{
    for (int trial = 0; trial < 40; ++trial)
        check_fir_stage<dot_stage>(
            *this, random_fir(*this, random_ratio(*this, 40), pick(1, 150), trial % 2));
}

TEST(decimators_that_share_loads_are_the_defining_sum)
{
    for (const size_t periods : { 3, 4, 5, 8, 9, 70 }) {
        const size_t decimation = pick(1, 2) * 16 - pick(0, 1);
        const fir filter = random_fir(
            *this, { 1, decimation }, periods * decimation - pick(0, 2), periods > 4);
        CHECK(cost::best_dot(filter.timing.rate, filter.taps.size(), false, 8).shared >
              1);
        check_fir_stage<dot_stage>(*this, filter);
    }
}

TEST(packed_stage_is_the_defining_sum)
{
    for (int trial = 0; trial < 30; ++trial) {
        const fir filter = random_fir(
            *this, { 1, size_t{ 2 } << trial % 3 }, pick(1, trial < 24 ? 100 : 900));
        for (const kernel_set& kernels : kernels::available())
            for (const size_t width : { real_width, complex_width })
                if (filter.timing.rate.down * width < kernels.lanes) {
                    packed_stage tested(kernels, width, filter);
                    check_ranges(*this, tested, polyphase_sum(filter));
                }
    }
}

TEST(banded_stage_is_the_defining_sum)
{
    for (int trial = 0; trial < 40; ++trial)
        check_fir_stage<banded_stage>(
            *this, random_fir(*this, random_ratio(*this, 20), pick(1, 150)));
}

TEST(fast_convolution_is_the_defining_sum)
{
    for (int trial = 0; trial < 14; ++trial) {
        const fir filter =
            random_fir(*this, random_ratio(*this, 5), pick(1, 600), trial % 2);
        check_fir_stage<fast_convolution_stage>(
            *this, filter, cost::fft(filter.timing.rate, filter.taps.size()).periods);
    }
}

TEST(transforms_are_the_defining_sum)
{
    constexpr size_t rows = 3;
    for (const size_t size : { 20, 64, 72, 88, 128, 200, 256, 392, 512, 840, 1024 }) {
        const size_t stride = size + 2 * pick(0, 4);
        const samples values = complex_noise(rows * stride);
        const kernels::complex_buffer input(values.begin(), values.end());
        const bool forward = pick(0, 1);
        signal roots;
        for (size_t n = 0; n < size; ++n)
            roots.push_back(phasor((forward ? -1.0L : 1.0L) / size, n));
        signal expected(rows * size);
        for (size_t k = 0; k < expected.size(); ++k)
            for (size_t n = 0; n < size; ++n)
                expected[k] += std::complex<double>(input[k / size * stride + n]) *
                               roots[k * n % size];
        for (const kernel_set& set : kernels::available()) {
            context = std::to_string(size) + " points, " + set.name;
            kernels::complex_buffer output(rows * size);
            const kernels::fft transform(set,
                                         size,
                                         forward ? kernels::direction::forward
                                                 : kernels::direction::inverse,
                                         { rows, stride, size });
            transform(input.data(), output.data(), rows);
            CHECK_AT_MOST(difference(output, expected), 5e-7 * std::sqrt(size));
        }
    }
}

TEST(halfband_stage_is_the_defining_sum)
{
    for (size_t pairs = 1; pairs < 24; pairs += 1 + pairs / 4) {
        for (const ratio rate : { ratio{ 1, 2 }, ratio{ 2, 1 } }) {
            fir filter = random_fir(*this, rate, 4 * pairs - 1);
            for (size_t n = 0; n < 2 * pairs - 1; ++n)
                filter.taps[n] = filter.taps[4 * pairs - 2 - n] =
                    n % 2 ? 0 : filter.taps[n];
            check_fir_stage<halfband_stage>(*this, filter);
        }
    }
}

TEST(fractional_stage_is_a_sum_of_splines)
{
    for (int trial = 0; trial < 24; ++trial) {
        const size_t phases = size_t{ 1 } << pick(1, 8);
        const int degree = trial % 2 ? 1 : 3;
        fir filter = random_fir(*this, { phases, 1 }, pick(1, 30 * phases) | 1U);
        const std::uint64_t up = pick(1000000000, 1000000000000000);
        filter.timing.rate = { up,
                               static_cast<std::uint64_t>(static_cast<double>(up) *
                                                          log_uniform(1.0 / 64, 64)) };
        filter.timing.lag =
            static_cast<std::int64_t>(pick(0, filter.timing.rate.down - 1));
        const auto length = static_cast<sample_index>(
            fractional_stage::taps_per_output(filter.taps.size(), phases, degree));

        const definition sum = [&](const input_at& x, sample_index m) {
            const auto [newest, phase] = filter.timing.locate(m);
            const auto centre = static_cast<sample_index>(filter.taps.size() / 2);
            std::complex<double> y = 0;
            for (sample_index age = 0; age < length; ++age) {
                const double knot =
                    (static_cast<double>(2 * age - length) / 2 +
                     static_cast<double>(phase) / static_cast<double>(up)) *
                    static_cast<double>(phases);
                const sample_index nearest = std::llround(knot);
                for (sample_index n = std::max(nearest - 2, -centre);
                     n <= std::min(nearest + 2, centre);
                     ++n) {
                    const double t = knot - static_cast<double>(n);
                    const double spline = degree == 1
                                              ? boost::math::cardinal_b_spline<1>(t)
                                              : boost::math::cardinal_b_spline<3>(t);
                    y += filter.taps[centre + n] * spline * x(newest - age);
                }
            }
            return y;
        };
        check_stage(
            *this,
            [&](const kernel_set& kernels, size_t width) {
                return std::make_unique<fractional_stage>(
                    kernels, width, filter, phases, degree);
            },
            [&](size_t) { return definition(sum); });
    }
}

TEST(mixer_multiplies_by_the_oscillator)
{
    const long double cycles = -987500.0L / 2400000;
    const core::tuning tuning(-987500, 2400000);
    for (const size_t out_width : { real_width, complex_width }) {
        const stage_maker make = [&](const kernel_set& kernels, size_t width) {
            return std::make_unique<mixer_stage>(kernels, width, out_width, tuning);
        };
        const auto expected = [&](size_t width) -> definition {
            return [=](const input_at& x, sample_index n) {
                const std::complex<double> y = x(n) * phasor(cycles, n % 2400000) *
                                               (width == real_width ? 2.0 : 1.0);
                return out_width == real_width ? y.real() : y;
            };
        };
        check_stage(*this, make, expected, { complex_width });
        if (out_width == complex_width)
            check_stage(*this, make, expected, { real_width });
    }
}

TEST(tuned_decimator_is_a_mixer_and_a_decimator)
{
    for (int trial = 0; trial < 10; ++trial) {
        const fir filter = random_fir(*this, { 1, pick(1, 30) }, pick(1, 120));
        const auto hertz = static_cast<double>(pick(0, 1000)) - 500;
        check_stage(
            *this,
            [&](const kernel_set& kernels, size_t width) {
                return std::make_unique<tuned_decimator_stage>(
                    kernels, width, filter, tuning(hertz, 1000));
            },
            [&](size_t width) -> definition {
                return [&, width](const input_at& x, sample_index m) {
                    const double gain = width == real_width ? 2 : 1;
                    return polyphase_sum(filter)(
                        [&](sample_index n) {
                            return gain * x(n) * phasor(hertz / 1000, n % 1000);
                        },
                        m);
                };
            });
    }
}

TEST(ratios_are_exact_or_the_simplest_within_rounding)
{
    const auto check =
        [&](double out_rate, double in_rate, std::uint64_t up, std::uint64_t down) {
            CHECK_EQUAL(ratio::of(out_rate, in_rate).up, up);
            CHECK_EQUAL(ratio::of(out_rate, in_rate).down, down);
        };
    check(48000, 44100, 160, 147);
    check(1000001, 1000000, 1000001, 1000000);
    check(999999999999989, 999999999999947, 999999999999989, 999999999999947);
    check(0.1, 1, 1, 10);
    check(2.01, 1, 201, 100);
    check(1e6 / 3, 1e6, 1, 3);
    CHECK_AT_MOST(std::abs(ratio::of(pi, 1).value() / pi - 1), 4e-16);
    CHECK_EQUAL((ratio{ 999999999999989, 999999999999947 }.ceil(999999999999947000)),
                999999999999989000);
    CHECK_EQUAL((ratio{ 3, 7 }.divide(-1).quotient), -1);
    CHECK_EQUAL((ratio{ 3, 7 }.divide(-1).remainder), 4);
}

} // namespace gr::multirate::core::test
