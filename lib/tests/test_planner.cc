// SPDX-License-Identifier: GPL-3.0-or-later
// Plans, judged by sending tones through the chains built from them.

#include "tests/support.h"

#include <gnuradio/multirate/core/resampler.h>

namespace gr::multirate::core::test {
namespace {

/// Checks the plan's own figures against the spec, and the tones against those figures.
void check_tones(fixture& test, converter& system, const spec& wanted, int tones)
{
    const plan& planned = system.plan();
    const std::string described =
        planned.table() + "\nasked for " + to_text(wanted.ripple_db) + " dB and " +
        to_text(wanted.attenuation_db) + " dB, " + name_of(wanted.optimize);
    std::string& context = test.context = described;
    CHECK_AT_MOST(planned.ripple_db, wanted.ripple_db);
    CHECK_AT_MOST(wanted.attenuation_db, planned.attenuation_db);
    CHECK_EQUAL(system.delay(), std::floor(system.delay()));

    // Tones of finite length, and rounding, can add a little to what the plan states.
    const double asked = std::pow(10, -wanted.attenuation_db / 20);
    const double leak =
        std::min(asked, 1.1 * std::pow(10, -planned.attenuation_db / 20) + 1e-7);
    // At 1000001 / 1000000, no affordable window tells an image from its tone.
    const double gap = std::abs(planned.out_rate / planned.in_rate - 1);
    const double blur = leak / (gap > 0 && gap < 2e-4 ? 1 : 20) + 2e-7;
    for (int tone = 0; tone < tones; ++tone) {
        const double sign = tone % 2 ? -1 : 1;
        const double inside =
            sign * planned.passband * (tone ? test.uniform(0.02, 1) : 0.99999);
        context = described + "\ntone at " + to_text(inside);
        const tone_result passed = send_tone(system, inside);
        CHECK_AT_MOST(std::abs(20 * std::log10(passed.gain.real())),
                      planned.ripple_db + 8.7 * blur);
        CHECK_AT_MOST(std::abs(passed.gain.imag()), blur); // the delay is true
        CHECK_AT_MOST(passed.rest, leak);

        if (planned.stopband >= planned.in_rate / 2)
            continue;
        // The edge, tones near it, and tones that would alias into the passband.
        const double alias =
            planned.out_rate * std::floor(test.log_uniform(
                                   1, planned.in_rate / planned.out_rate / 2 + 2)) +
            test.uniform(-1, 1) * planned.passband;
        const double near = planned.stopband * test.log_uniform(1, 3);
        const double outside =
            sign * std::clamp(tone == 0 ? 0 : (tone % 3 ? alias : near),
                              planned.stopband * 1.000001,
                              planned.in_rate / 2 * 0.9973);
        context = described + "\ntone at " + to_text(outside);
        if (std::abs(outside) >= planned.stopband)
            CHECK_AT_MOST(send_tone(system, outside).total, leak);
    }
}

spec random_spec(fixture& test, double low_rate)
{
    spec wanted;
    wanted.ripple_db = test.log_uniform(1e-4, 2);
    wanted.attenuation_db = test.pick(0, 5) ? test.uniform(20, 135) : 135;
    wanted.optimize = static_cast<objective>(test.pick(0, 4) % 3);
    if (test.pick(0, 3)) {
        const double passband =
            test.pick(0, 3) ? test.uniform(0.2, 0.48) : test.log_uniform(1e-3, 0.4);
        wanted.passband = low_rate * passband;
        wanted.stopband =
            low_rate * std::min(passband + test.log_uniform(0.015, 1.2), 1 - passband);
    }
    return wanted;
}

} // namespace

TEST(random_rates_and_specs_are_met)
{
    for (int trial = 0; trial < 120; ++trial) {
        const size_t shape = pick(0, 3);
        double high = shape == 0 ? log_uniform(1, 100)
                                 : static_cast<double>(pick(1, shape == 1 ? 100 : 30));
        double low = shape < 2 ? 1 : static_cast<double>(pick(1, 30));
        if (pick(0, 1))
            std::swap(high, low);
        const spec wanted = random_spec(*this, 1000 * std::min(high, low));
        resampler system(1000 * high, 1000 * low, wanted);
        check_tones(*this, system, wanted, 6);
    }
}

TEST(everyday_conversions_meet_the_default_spec)
{
    for (const double ratio : { 1.0 / 2,
                                1.0 / 8,
                                1.0 / 50,
                                1.0 / 64,
                                1.0 / 997,
                                8.0,
                                160.0 / 147,
                                0.7133712345,
                                1.000001,
                                pi }) {
        resampler system(1e6, 1e6 * ratio);
        check_tones(*this, system, {}, ratio < 0.01 ? 3 : 12);
    }
}

TEST(an_image_that_lands_on_an_alias_is_allowed_for)
{
    // With a stage such as 2/7 first, both fall just past the stop edge at once.
    for (const auto& [in_rate, out_rate] :
         { std::pair{ 5, 1 }, { 7, 1 }, { 11, 1 }, { 7, 3 }, { 9, 2 } }) {
        resampler system(in_rate, out_rate);
        context = system.plan().table();
        for (int step = 1; step < 100; ++step)
            CHECK_AT_MOST(send_tone(system, out_rate * (0.5 + 0.002 * step)).total, 1e-4);
    }
}

TEST(narrow_transitions_are_met_by_fast_convolution)
{
    for (const double ratio : { 0.25, 1.0, 0.4137, 3.0 }) {
        const double low_rate = std::min(ratio, 1.0);
        const spec wanted{ 0.449 * low_rate, 0.45 * low_rate, 0.01, 110 };
        resampler system(1, ratio, wanted);
        const auto& stages = system.plan().stages;
        CHECK(std::any_of(stages.begin(), stages.end(), [](const stage_plan& s) {
            return s.kind == stage_kind::fft;
        }));
        check_tones(*this, system, wanted, 3);
    }
}

TEST(rounding_in_long_filters_stays_under_the_deepest_stopband)
{
    for (const double transition : { 0.004, 0.001 }) {
        for (const double ratio : { 0.5, 3.0 }) {
            const double low_rate = std::min(ratio, 1.0);
            const spec wanted{ (0.49 - transition) * low_rate,
                               0.49 * low_rate,
                               0.001,
                               135,
                               objective::latency };
            resampler system(1, ratio, wanted);
            check_tones(*this, system, wanted, 1);
        }
    }
}

TEST(the_limits_of_the_spec_can_be_planned)
{
    for (const double ratio : { 1e-7, 0.37, 1.0 / 3141592.6535, 1e7 }) {
        const double low = std::min(ratio, 1.0);
        for (const spec& wanted : { spec{ 0.4999 * low, {}, 1e-5, 135 },
                                    spec{ 1e-9 * low, 1e-4 * low + 1e-9 * low, 3, 20 },
                                    spec{ 1e-9 * low, (1 - 1e-9) * low, 3, 135 } }) {
            resampler system(1, ratio, wanted);
            check_tones(*this, system, wanted, 0);
        }
    }
}

TEST(extreme_ratios_keep_gain_and_time)
{
    // A ramp comes out as the same ramp, delayed. Only the last outputs are kept.
    for (const double ratio : { 1e-7, 1e7, 1 / 2718281.828, 2718281.828 }) {
        const double low = std::min(ratio, 1.0);
        resampler system(
            1, ratio, { 0.01 * low, 0.99 * low, 0.001, 80 }, sample_format::f32);
        context = system.plan().table();
        const double span = (2 * system.delay() + 2) / ratio + 2; // inputs
        std::vector<float> input(1 << 16);
        std::vector<float> output(1 << 16);
        for (double last = -1; last < 2 * system.delay() + 1;) {
            const auto start = static_cast<double>(system.input_position());
            const size_t count = ratio < 1 ? input.size() : 1;
            for (size_t n = 0; n < count; ++n)
                input[n] = static_cast<float>((start + static_cast<double>(n)) / span);
            const size_t produced =
                system.process(input.data(), count, output.data(), output.size())
                    .produced;
            if (produced > 0)
                last = static_cast<double>(system.output_position() - 1);
            if (last >= 2 * system.delay() + 1)
                CHECK_AT_MOST(std::abs(output[produced - 1] -
                                       (last - system.delay()) / ratio / span),
                              2e-4);
        }
    }
}

TEST(halfband_cascades_halve_the_rate_at_each_stage)
{
    for (const spec& wanted : { spec{}, spec{ 400.0, 600.0, 0.01, 100 } }) {
        halfband_decimator down(32000, 5, wanted);
        halfband_interpolator up(1000, 5, wanted);
        for (converter* system : std::initializer_list<converter*>{ &down, &up }) {
            size_t halfbands = 0;
            for (const stage_plan& stage : system->plan().stages) {
                CHECK_EQUAL(stage.interpolation * stage.decimation, 2);
                halfbands += stage.kind == stage_kind::halfband;
            }
            CHECK_EQUAL(system->plan().stages.size(), 5);
            CHECK_EQUAL(halfbands, wanted.stopband ? 5 : 4);
            check_tones(*this, *system, wanted, 6);
        }
    }
}

TEST(a_late_stop_edge_does_not_make_a_cascade_costly)
{
    CHECK_AT_MOST(halfband_decimator(8, 3, { 0.01, 0.99 }).plan().multiplies_per_input(),
                  6);
}

TEST(each_objective_is_best_at_its_own_measure)
{
    for (const double ratio : { 1.0 / 64, 1.0 / 10, 12.0, 0.0371, 3.7 }) {
        std::vector<plan> plans;
        for (const objective goal :
             { objective::speed, objective::multiplies, objective::latency })
            plans.push_back(resampler(1, ratio, { {}, {}, 0.05, 80, goal }).plan());
        for (const plan& other : plans) {
            context = other.table();
            CHECK_AT_MOST(plans[1].multiplies_per_input(), other.multiplies_per_input());
            CHECK_AT_MOST(plans[2].delay, other.delay);
        }
        CHECK(plans[2].delay < plans[1].delay);
    }
}

TEST(multiplies_are_no_more_than_the_books_designs_need)
{
    // The book's best FIR cascades of 5.1, 5.3.5 and table 5.4, lengthened to pass.
    const auto multiplies = [](double in_rate,
                               double out_rate,
                               double passband,
                               double ripple_db,
                               double db) {
        return resampler(in_rate,
                         out_rate,
                         { passband, {}, ripple_db, db, objective::multiplies })
            .plan()
            .multiplies_per_input();
    };
    CHECK_AT_MOST(multiplies(10000, 100, 45, 0.0864, 60), 3.44);
    CHECK_AT_MOST(multiplies(64, 1, 0.45, 0.0864, 60), 174.0 / 64);
    CHECK_AT_MOST(multiplies(100, 1, 0.475, 0.00868, 80), 3.76);
}

TEST(multiplies_count_pairs_once_and_zeros_never)
{
    stage_plan stage{ stage_kind::halfband, 1, 2, 2, 1, { -1, 0, 9, 16, 9, 0, -1 } };
    CHECK_EQUAL(stage.multiplies_per_input(), 1.5);
    stage.taps = { 1, 2, 3, 0 };
    CHECK_EQUAL(stage.multiplies_per_input(), 1.5);
}

TEST(the_plan_depends_only_on_the_ratio_and_the_spec)
{
    const plan first = resampler(2, 3).plan();
    for (const plan& other : { resampler(4, 6).plan(),
                               resampler(32000, 48000, {}, sample_format::f32).plan() }) {
        CHECK_EQUAL(other.stages.size(), first.stages.size());
        for (size_t i = 0; i < first.stages.size(); ++i)
            CHECK(other.stages[i].taps == first.stages[i].taps);
    }
}

} // namespace gr::multirate::core::test
