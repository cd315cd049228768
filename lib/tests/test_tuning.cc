// SPDX-License-Identifier: GPL-3.0-or-later
// Down- and up-converters: sign, gain, formats, and retuning.

#include "tests/support.h"

#include <gnuradio/multirate/core/tuned_converter.h>

namespace gr::multirate::core::test {
namespace {

template <class In>
samples run_typed(converter& system, const In* input, size_t count)
{
    samples output(system.output_count(count));
    system.process(input, count, output.data());
    return output;
}

void append(samples& all, const samples& more)
{
    all.insert(all.end(), more.begin(), more.end());
}

template <class Part>
void check_integer_input(fixture& test, double zero, double full_scale)
{
    const std::string& context = test.context;
    std::vector<iq<Part>> input(20011);
    samples scaled;
    for (iq<Part>& sample : input) {
        sample = { static_cast<Part>(test.pick(0, 65535)),
                   static_cast<Part>(test.pick(0, 65535)) };
        scaled.emplace_back((sample.i - zero) / full_scale,
                            (sample.q - zero) / full_scale);
    }
    for (const double out_rate : { 48e3, 1.1e6, 2.4e6 }) {
        ddc of_integers(2.4e6, out_rate, 3e5, {}, format_v<iq<Part>>);
        ddc of_floats(2.4e6, out_rate, 3e5);
        CHECK_AT_MOST(difference(run_typed(of_integers, input.data(), input.size()),
                                 run(of_floats, scaled)),
                      1e-6);
    }
}

} // namespace

TEST(retuning_equals_a_mixer_with_continuous_phase)
{
    bool saw_tuned_stage = false;
    bool saw_mixer = false;
    for (const double out_rate : { 5e3, 1e5, 0.77e6, 1e6, 2.5e6 }) {
        for (const sample_format format : { sample_format::cf32, sample_format::f32 }) {
            double frequency = 1e5;
            ddc system(1e6, out_rate, frequency, {}, format);
            context = system.plan().table();
            (system.plan().stages[0].kind == stage_kind::tuned ? saw_tuned_stage
                                                               : saw_mixer) = true;

            samples output;
            samples mixed;
            long double turns = 0;
            for (int piece = 0; piece < 40; ++piece) {
                const size_t count = pick(0, piece % 2 ? 40 : 4000);
                const std::vector<float> real = noise(count);
                const samples input = complex_noise(count);
                const bool is_real = format == sample_format::f32;
                append(output,
                       is_real ? run_typed(system, real.data(), count)
                               : run_in_pieces(system, input, 2000));
                for (size_t n = 0; n < count; ++n, turns -= frequency / 1e6L)
                    mixed.emplace_back(
                        (is_real ? 2.0 * real[n] : std::complex<double>(input[n])) *
                        phasor(1, turns));
                frequency = uniform(-5e5, 5e5);
                system.set_center_freq(frequency);
            }
            ddc untuned(1e6, out_rate, 0);
            CHECK_AT_MOST(difference(output, run(untuned, mixed)), 1e-6);
        }
    }
    CHECK(saw_tuned_stage && saw_mixer);
}

TEST(up_conversion_retunes_with_continuous_phase)
{
    double frequency = 2e5;
    duc system(5e4, 1e6, frequency);
    duc untuned(5e4, 1e6, 0);
    long double turns = -system.delay() * frequency / 1e6L;
    for (int piece = 0; piece < 20; ++piece) {
        const samples input = complex_noise(pick(0, 300));
        signal expected;
        for (const std::complex<float>& sample : run(untuned, input)) {
            expected.push_back(std::complex<double>(sample) * phasor(1, turns));
            turns += frequency / 1e6L;
        }
        CHECK_AT_MOST(difference(run_in_pieces(system, input, 100), expected), 1e-6);
        frequency = uniform(-5e5, 5e5);
        system.set_center_freq(frequency);
    }
}

TEST(setting_the_same_or_a_bad_frequency_changes_nothing)
{
    const samples input = complex_noise(5000);
    ddc touched(1e6, 2e4, 123456.7);
    ddc left_alone(1e6, 2e4, 123456.7);
    CHECK(run(touched, input) == run(left_alone, input));
    touched.set_center_freq(123456.7);
    check_refused([&] { touched.set_center_freq(6e5); },
                  { "center_freq", "600000", "-500000 to 500000" });
    CHECK_EQUAL(touched.center_freq(), 123456.7);
    CHECK(run(touched, input) == run(left_alone, input));
}

TEST(reset_after_retuning_equals_a_new_object)
{
    const samples input = complex_noise(5000);
    for (const double out_rate : { 2e4, 7e5 }) {
        ddc retuned(1e6, out_rate, 1e5);
        run(retuned, input);
        retuned.set_center_freq(-2e5);
        retuned.reset();
        ddc fresh(1e6, out_rate, -2e5);
        CHECK(run(retuned, input) == run(fresh, input));
    }
}

TEST(a_real_cosine_and_a_complex_tone_have_the_same_amplitude)
{
    std::vector<float> cosine(40000);
    for (size_t n = 0; n < cosine.size(); ++n)
        cosine[n] = static_cast<float>(phasor(0.203L, n).real());
    ddc down(1e6, 2e4, 2e5, { {}, {}, 0.001 }, sample_format::f32);
    down.set_aligned(true);
    const samples tone = run_typed(down, cosine.data(), cosine.size());
    for (size_t k = 100; k < tone.size(); ++k)
        CHECK_AT_MOST(std::abs(std::complex<double>(tone[k]) - phasor(3e3L / 2e4, k)),
                      3e-4);

    duc up(2e4, 1e6, 2e5, { {}, {}, 0.001 }, sample_format::f32);
    up.set_aligned(true);
    std::vector<float> again(up.output_count(tone.size()));
    up.process(tone.data(), tone.size(), again.data());
    for (size_t n = 10000; n < again.size(); n += 7)
        CHECK_AT_MOST(std::abs(again[n] - cosine[n]), 6e-4);
}

TEST(integer_input_is_scaled_to_full_scale_1)
{
    check_integer_input<std::int16_t>(*this, 0, 32768);
    check_integer_input<std::int8_t>(*this, 0, 128);
    check_integer_input<std::uint8_t>(*this, 127.5, 128);
}

TEST(phase_holds_over_1e8_inputs_and_beyond)
{
    samples period(192 * 500); // 987500 / 2400000 = 79 / 192
    for (size_t n = 0; n < period.size(); ++n)
        period[n] = phasor(79.0L / 192, n % 192);
    ddc system(2.4e6, 48e3, 987500);
    std::complex<float> last;
    while (system.input_position() < 100000000)
        last = run(system, period).back();
    CHECK_AT_MOST(std::abs(std::arg(last)) * 180 / pi, 1e-4);
    system.seek(192 * 1000000000000000);
    CHECK_AT_MOST(std::abs(std::arg(run(system, period).back())) * 180 / pi, 1e-4);
}

} // namespace gr::multirate::core::test
