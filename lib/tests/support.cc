// SPDX-License-Identifier: GPL-3.0-or-later
#include "tests/support.h"

#include <cstdlib>

namespace gr::multirate::core::test {
namespace {

unsigned long seed()
{
    const char* chosen = std::getenv("MULTIRATE_TEST_SEED");
    return chosen ? std::stoul(chosen) : 1983;
}

/// Near a simple ratio, an image lands close to its tone. This many samples at the lower
/// rate tell the two apart, within reason.
double samples_to_resolve(const plan& planned)
{
    double samples = 600;
    for (const stage_plan& stage : planned.stages) {
        const double ratio =
            std::max(stage.in_rate / stage.out_rate, stage.out_rate / stage.in_rate);
        for (int multiple = 1; multiple <= 8; ++multiple)
            if (const double gap = std::abs(std::remainder(multiple * ratio, 1));
                gap > 2e-4)
                samples = std::max(samples, 8 / gap);
    }
    return samples;
}

} // namespace

fixture::fixture() : d_random(seed()) {}

double fixture::uniform(double low, double high)
{
    return low + (high - low) * 0x1p-53 * static_cast<double>(d_random() >> 11);
}

double fixture::log_uniform(double low, double high)
{
    return low * std::pow(high / low, uniform(0, 1));
}

size_t fixture::pick(size_t low, size_t high)
{
    return low + d_random() % (high - low + 1);
}

std::vector<float> fixture::noise(size_t count)
{
    std::vector<float> values(count);
    for (float& value : values)
        value = static_cast<float>(uniform(-1, 1));
    return values;
}

samples fixture::complex_noise(size_t count)
{
    const std::vector<float> parts = noise(2 * count);
    samples values;
    for (size_t n = 0; n < count; ++n)
        values.emplace_back(0.7f * parts[2 * n], 0.7f * parts[2 * n + 1]);
    return values;
}

samples fixture::run_in_pieces(converter& system, const samples& input, size_t largest)
{
    const std::complex<float> guard(123, -456);
    const size_t in_frame = system.input_frame();
    const size_t out_frame = system.output_frame();
    samples output;
    for (size_t done = 0; done < input.size() || system.output_count(0) > 0;) {
        // An exact copy, so that a sanitizer sees any read outside it.
        const samples piece(
            input.data() + done,
            input.data() + std::min(done + pick(0, largest) * in_frame, input.size()));
        const size_t count = piece.size() / in_frame;
        const size_t capacity =
            pick(0, 1) ? pick(0, largest) : system.output_count(count);
        samples room(capacity * out_frame + 32, guard);
        const auto step = system.process(piece.data(), count, room.data(), capacity);
        CHECK(step.produced <= capacity);
        CHECK(step.consumed == count || step.produced == capacity);
        for (size_t n = step.produced * out_frame; n < room.size(); ++n)
            if (room[n] != guard)
                CPPUNIT_FAIL(context + "\nwrote past its outputs");
        output.insert(output.end(), room.data(), room.data() + step.produced * out_frame);
        done += step.consumed * in_frame;
    }
    return output;
}

void fixture::check_refused(const std::function<void()>& call,
                            const std::vector<std::string>& words) const
{
    try {
        call();
    } catch (const std::invalid_argument& error) {
        for (const std::string& word : words)
            CPPUNIT_ASSERT_MESSAGE("no '" + word + "' in: " + error.what(),
                                   std::string(error.what()).find(word) !=
                                       std::string::npos);
        return;
    }
    CPPUNIT_FAIL(context + "\nnot refused: " + words.front());
}

void check_at_most(double actual,
                   double limit,
                   const std::string& context,
                   const CppUnit::SourceLine& line)
{
    if (!(actual <= limit))
        CppUnit::Asserter::fail(
            context + "\n" + to_text(actual) + " exceeds " + to_text(limit), line);
}

samples run(converter& system, const samples& input)
{
    const size_t count = input.size() / system.input_frame();
    samples output(system.output_count(count) * system.output_frame());
    CPPUNIT_ASSERT_EQUAL(output.size(),
                         system.process(input.data(), count, output.data()) *
                             system.output_frame());
    return output;
}

samples flush(converter& system)
{
    samples output(system.flush_count());
    CPPUNIT_ASSERT_EQUAL(output.size(), system.flush(output.data()));
    return output;
}

std::complex<double> phasor(long double frequency, long double n)
{
    const long double turns = frequency * n;
    return std::polar(
        1.0, 2 * pi * static_cast<double>(turns - static_cast<long long>(turns)));
}

samples tone(long double frequency, size_t count)
{
    samples values(count);
    for (size_t n = 0; n < count; ++n)
        values[n] = phasor(frequency, n);
    return values;
}

tone_result send_tone(converter& system, double frequency)
{
    const long double ratio =
        static_cast<long double>(system.interpolation()) / system.decimation();
    const long double cycles_per_input = frequency / system.plan().in_rate;
    const auto settled = static_cast<size_t>(2 * system.delay() + 2);
    const auto measured =
        static_cast<size_t>(samples_to_resolve(system.plan()) * std::max(ratio, 1.0L));
    samples input(static_cast<size_t>((settled + measured) / ratio) + 1);
    for (size_t n = 0; n < input.size(); ++n)
        input[n] = phasor(cycles_per_input, n);
    system.reset();
    const samples output = run(system, input);

    signal turned;
    std::complex<double> gain = 0;
    for (size_t k = settled; k < output.size(); ++k) {
        const long double time = (static_cast<long double>(k) - system.delay()) / ratio;
        turned.push_back(std::complex<double>(output[k]) *
                         phasor(-cycles_per_input, time));
        gain += turned.back();
    }
    const auto count = static_cast<double>(turned.size());
    gain /= count;
    double rest = 0;
    for (const std::complex<double>& value : turned)
        rest += std::norm(value - gain) / count;
    return { gain, std::sqrt(rest), std::sqrt(rest + std::norm(gain)) };
}

} // namespace gr::multirate::core::test
