// SPDX-License-Identifier: GPL-3.0-or-later
// The streaming verbs: counts, chunking, seeking, alignment and flushing.

#include "tests/support.h"

#include <gnuradio/multirate/core/rational_resampler.h>
#include <gnuradio/multirate/core/resampler.h>
#include <gnuradio/multirate/core/tuned_converter.h>

#include <cstdlib>
#include <cstring>

namespace {
thread_local std::size_t allocations = 0;
} // namespace

// A sanitizer's own version of this one would not go through the next.
void* operator new(std::size_t size, const std::nothrow_t& /*unused*/) noexcept
{
    ++allocations;
    return std::malloc(std::max<std::size_t>(size, 1));
}
void* operator new(std::size_t size)
{
    if (void* memory = operator new(size, std::nothrow))
        return memory;
    throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept
{
    std::free(memory);
}

namespace gr::multirate::core::test {
namespace {

constexpr double rounding = 1e-6; // -120 dB

/// Complex converters that between them have every kind of stage, in most orders.
void for_each_system(fixture& test,
                     const std::function<void(converter&, const samples&)>& check)
{
    const auto with = [&](converter&& system) {
        test.context = system.plan().table();
        const double ratio = system.plan().out_rate / system.plan().in_rate;
        const double outputs = 8 * system.delay() + 20000 * std::min(ratio, 1.0);
        check(
            system,
            test.complex_noise(static_cast<size_t>(outputs / ratio) + test.pick(1, 100)));
    };
    for (const double ratio : { 1.0,
                                0.5,
                                1.0 / 64,
                                3.0 / 1250,
                                8.0,
                                300.0,
                                160.0 / 147,
                                0.7133712345,
                                2.01,
                                1.000001,
                                100 * pi })
        with(resampler(1e6, 1e6 * ratio));
    for (int trial = 0; trial < 8; ++trial)
        with(resampler(
            1,
            test.log_uniform(0.01, 100),
            { {}, {}, 0.1, test.uniform(40, 135), static_cast<objective>(trial % 3) }));
    with(resampler(2, 1, { 0.495, 0.5 }));
    with(resampler(1, 2.123, { 0.495, 0.5 }));
    with(halfband_decimator(8, 3, { 0.4, 0.6 }));
    with(halfband_interpolator(1, 3, { 0.4, 0.6 }));
    with(ddc(10e6, 50e3, 1234567));
    with(ddc(1e6, 0.77e6, -1e5));
    with(ddc(1e6, 3e6, -1e5));
    with(duc(48e3, 2.4e6, 987500));
    with(rational_resampler(3, 700, std::vector<float>{ 0.25f, 0.5f, 0.25f, 0.1f }));
    with(rational_resampler(6, 4, std::vector<std::complex<float>>(31, { 0.1f, 0.05f })));
}

size_t whole_outputs(const converter& system, size_t inputs)
{
    const long double exact =
        static_cast<long double>(inputs) * system.interpolation() / system.decimation();
    return static_cast<size_t>(std::ceil(exact));
}

samples slice(const samples& all, size_t first, size_t end)
{
    return { all.data() + first, all.data() + end };
}

} // namespace

TEST(every_input_has_produced_its_share_of_outputs)
{
    for_each_system(*this, [&](converter& system, const samples& input) {
        size_t outputs = 0;
        for (size_t n = 0; n < std::min<size_t>(input.size(), 1500); ++n) {
            outputs += run(system, { input[n] }).size();
            CHECK_EQUAL(outputs, whole_outputs(system, n + 1));
        }
    });
}

TEST(chunking_changes_only_the_rounding)
{
    for_each_system(*this, [&](converter& system, const samples& input) {
        const samples whole = run(system, input);
        for (const size_t largest : { 7, 300, 9000 }) {
            system.reset();
            CHECK_AT_MOST(difference(run_in_pieces(system, input, largest), whole),
                          rounding);
        }
    });
}

TEST(seek_pieces_join_into_one_pass)
{
    for_each_system(*this, [&](converter& system, const samples& input) {
        const samples whole = run(system, input);
        const auto settling = static_cast<size_t>(2 * system.delay() + 1) + 1;
        for (int piece = 0; piece < 4; ++piece) {
            const size_t start = pick(0, input.size() / 2);
            system.seek(start);
            const size_t first = system.output_position();
            CHECK_EQUAL(first, whole_outputs(system, start));
            const samples output = run(system, slice(input, start, input.size()));
            CHECK_AT_MOST(difference(slice(output, settling, output.size()),
                                     slice(whole, first + settling, whole.size())),
                          rounding);
        }
    });
}

TEST(flush_gives_what_the_delay_owes_and_alignment_drops_it)
{
    for_each_system(*this, [&](converter& system, samples input) {
        for (const size_t length : { input.size(), size_t{ 1 }, size_t{ 0 } }) {
            input.resize(length);
            const auto delay = static_cast<size_t>(std::ceil(system.plan().delay));
            samples padded = input;
            padded.resize(length +
                          (delay + 1) * system.decimation() / system.interpolation() + 2);
            const samples expected = run(system, padded);
            const size_t end = whole_outputs(system, length) + delay;

            for (const bool aligned :
                 { system.plan().delay == static_cast<double>(delay), false }) {
                system.set_aligned(aligned);
                samples output = run_in_pieces(system, input, 5000);
                size_t owed = system.flush_count();
                do {
                    samples piece(pick(0, owed));
                    CHECK_EQUAL(system.flush(piece.data(), piece.size()), piece.size());
                    output.insert(output.end(), piece.begin(), piece.end());
                    owed -= piece.size();
                } while (owed > 0);
                CHECK_AT_MOST(
                    difference(output, slice(expected, aligned ? delay : 0, end)),
                    rounding);
                CHECK_EQUAL(system.input_position(), 0);
            }
        }
    });
}

TEST(streaming_allocates_nothing)
{
    for_each_system(*this, [&](converter& system, const samples& input) {
        samples output(system.output_count(input.size()) + system.flush_count());
        const size_t before = allocations;
        system.process(input.data(), 1, output.data());
        system.process(input.data(), input.size() - 1, output.data());
        system.flush(output.data());
        const size_t after = allocations;
        CHECK_EQUAL(after, before);
    });
}

TEST(a_nan_is_gone_once_it_has_left_the_filter)
{
    for_each_system(*this, [&](converter& system, samples input) {
        const samples clean = run(system, input);
        const size_t spoilt = input.size() / 3;
        input[spoilt] = { pick(0, 1) ? NAN : INFINITY, 0 };
        system.reset();
        const samples output = run(system, input);
        // Each stage's taps are padded to a whole vector, which a NaN also crosses.
        double padding = 1;
        for (const stage_plan& stage : system.plan().stages)
            padding +=
                16 * system.plan().out_rate / std::min(stage.in_rate, stage.out_rate);
        const auto centre = static_cast<double>(system.output_index(spoilt));
        for (size_t k = 0; k < output.size(); ++k)
            if (std::abs(static_cast<double>(k) - centre) > system.delay() + padding &&
                !(std::abs(output[k] - clean[k]) < rounding))
                CPPUNIT_FAIL(context + "\noutput " + std::to_string(k) + " is spoilt");
    });
}

TEST(real_samples_are_treated_as_the_parts_of_complex_ones)
{
    for (const double ratio : { 0.5, 1.0 / 64, 8.0, 0.7133712345, 160.0 / 147 }) {
        for (const spec& wanted : { spec{}, spec{ 0.497 * std::min(ratio, 1.0) } }) {
            resampler of_complex(1, ratio, wanted);
            resampler of_real(1, ratio, wanted, sample_format::f32);
            const std::vector<float> input = noise(30000);
            std::vector<float> output(of_real.output_count(input.size()));
            of_real.process(input.data(), input.size(), output.data());
            CHECK_AT_MOST(
                difference(output, run(of_complex, { input.begin(), input.end() })),
                rounding);
        }
    }
}

TEST(equal_rates_pass_the_signal_through_untouched)
{
    resampler system(48000, 48000);
    samples input = complex_noise(10000);
    input[5] = { NAN, -0.0f };
    const samples output = run(system, input);
    CHECK(system.plan().stages.empty());
    CHECK_EQUAL(system.delay(), 0);
    CHECK(std::isnan(output[5].real()) && std::signbit(output[5].imag()));
    CHECK_EQUAL(
        difference(slice(output, 6, output.size()), slice(input, 6, input.size())), 0);
}

TEST(time_does_not_drift_far_into_a_stream)
{
    // 84e13 inputs are a whole number of periods, so the stream there repeats its start.
    resampler system(1000000, 1000001);
    const samples input = complex_noise(5000);
    const samples at_start = run(system, input);
    system.seek(840000000000000);
    CHECK_EQUAL(system.output_position(), 840000840000000);
    CHECK_AT_MOST(difference(run(system, input), at_start), rounding);
}

TEST(output_index_is_where_an_impulse_peaks)
{
    for_each_system(*this, [&](converter& system, samples input) {
        // Those taps have no peak.
        if (std::isnan(system.plan().passband))
            return;
        const size_t at = pick(0, input.size() / 2);
        std::fill(input.begin(), input.end(), 0);
        input[at] = 1;
        const samples output = run(system, input);
        const float there = std::abs(output[system.output_index(at)]);
        // An oversampled peak is flat, and the images that the spec allows can tilt it.
        const double leak = std::pow(10, -system.plan().attenuation_db / 20);
        for (const std::complex<float>& other : output)
            if (std::abs(other) > there * (1.001 + leak))
                CPPUNIT_FAIL(context + "\nthe peak is elsewhere");
    });
}

} // namespace gr::multirate::core::test
