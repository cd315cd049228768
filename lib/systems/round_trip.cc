// SPDX-License-Identifier: GPL-3.0-or-later
#include "systems/round_trip.h"

#include <random>

namespace gr::multirate::core {

double round_trip_error_db(converter analysis, converter synthesis, std::size_t delay)
{
    // The error is linear in the input, so a burst and all of its echo measure it as a
    // stream would.
    const std::size_t burst = std::max<std::size_t>(1 << 16, 16 * analysis.decimation());
    std::vector<float> input(burst + 2 * delay);
    // Its sequence, unlike a distribution's, is the same everywhere.
    std::mt19937 random;
    for (std::size_t n = 0; n < burst; ++n)
        input[n] = random() % 2 == 0 ? 1 : -1;

    const std::size_t count = analysis.output_count(input.size());
    std::vector<float> frames(count * analysis.output_frame());
    analysis.process(input.data(), input.size(), frames.data());
    std::vector<float> output(synthesis.output_count(count));
    synthesis.process(frames.data(), count, output.data());

    double error = 0;
    for (std::size_t n = 0; n < input.size(); ++n)
        error += std::pow(output[n] - (n < delay ? 0.0 : input[n - delay]), 2);
    return 10 * std::log10(error / static_cast<double>(burst));
}

} // namespace gr::multirate::core
